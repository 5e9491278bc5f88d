#include "rescue.h"

#include "say.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

struct rescue {
    jmp_buf landing;
    struct problem *problem;
    struct rescue *outer;
};

static _Thread_local struct rescue *innermost;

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

/* Saying why takes memory, and without any it leads here again. */
static _Noreturn void end_program(const struct problem *cause)
{
    static _Thread_local bool has_tried;
    if (has_tried) {
        fputs(VERBATIM("rhctest: out of memory\n"), stderr);
    } else {
        has_tried = true;
        say(stderr, "rhctest: %s\n", cause->text);
    }
    exit(3);
}

void abandon(const struct problem *cause)
{
    if (!innermost)
        end_program(cause);
    *innermost->problem = *cause;
    longjmp(innermost->landing, 1);
}
