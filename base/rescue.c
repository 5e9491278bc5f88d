#include "rescue.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

struct rescue {
    jmp_buf landing;
    struct problem *problem;
    struct rescue *outer;
};

static _Thread_local struct rescue *innermost;
static struct problem shortage = {N_("out of memory")};
static void (*speaker)(const char *cause);

void rescue_set_voice(const char *out_of_memory, void (*speak)(const char *cause))
{
    snprintf(shortage.text, sizeof shortage.text, "%s", out_of_memory);
    speaker = speak;
}

bool rescue_run(void (*work)(void *context), void *context, struct problem *problem)
{
    struct rescue rescue = {.problem = problem, .outer = innermost};
    innermost = &rescue;
    if (setjmp(rescue.landing) != 0) {
        innermost = rescue.outer;
        return false;
    }
    work(context);
    innermost = rescue.outer;
    return true;
}

/* Speaking takes memory, and without any it leads here again. */
static _Noreturn void end_program(const struct problem *cause)
{
    static _Thread_local unsigned tries;
    if (speaker && tries++ == 0)
        speaker(cause->text);
    else
        fprintf(stderr, "rhctest: %s\n", speaker ? VERBATIM("out of memory") : cause->text);
    exit(3);
}

void abandon(const struct problem *cause)
{
    if (!innermost)
        end_program(cause);
    *innermost->problem = *cause;
    longjmp(innermost->landing, 1);
}

void abandon_for_memory(void)
{
    abandon(&shortage);
}
