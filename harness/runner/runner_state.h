/* What the parts of the runner share. */
#ifndef RHC_RUNNER_STATE_H
#define RHC_RUNNER_STATE_H

#include "runner.h"

struct runner {
    const struct run *run;
    const struct family *family;
    struct bench bench;
    struct rig rig; /* loses its restore command if that fails */
    struct terminal *terminal;
    struct results *results;
    bool *finished;
    struct case_result *last_pass;
    enum harm harm_left;
    bool just_restored;
    bool looked_at_card;
    unsigned losses_in_a_row;
    bool halted;
    struct problem halt;
};

/* No further case is run. The first reason stands. */
void runner_halt(struct runner *runner, const char *reason);
void runner_halt_without_card(struct runner *runner);
bool runner_is_halted(struct runner *runner);

void runner_add_findings(struct runner *runner, struct outcome *outcome);

/* One call into the family, as `rescue_run` takes it. */
struct job {
    struct runner *runner;
    const struct test_case *test;
    struct trial *trial;
    struct cleanup *cleanup;
};

/* A job that is abandoned ends the run, but neither the clean-up nor the reports. */
bool runner_do_job(void (*work)(void *job), struct job job, struct problem *problem);

#endif
