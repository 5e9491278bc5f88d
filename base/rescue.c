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

void abandon(const struct problem *cause)
{
    if (!innermost) {
        fprintf(stderr, "rhctest: %s\n", cause->text);
        exit(3);
    }
    *innermost->problem = *cause;
    longjmp(innermost->landing, 1);
}
