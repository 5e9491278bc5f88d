#include "runner_state.h"

#include "rescue.h"

void runner_halt(struct runner *runner, const char *reason)
{
    if (!runner->halted)
        problem_set(&runner->halt, "%s", reason);
    runner->halted = true;
}

void runner_halt_without_card(struct runner *runner)
{
    struct problem gone;
    problem_set(&gone, _("the card is gone: %s"), runner->bench.channel->problem.text);
    runner_halt(runner, gone.text);
}

bool runner_is_halted(struct runner *runner)
{
    if (runner->bench.interrupted && *runner->bench.interrupted)
        runner_halt(runner, _("the run was interrupted; --resume goes on"));
    if (runner->run->bench->halt)
        runner_halt(runner, runner->run->bench->halt);
    return runner->halted;
}

void runner_add_findings(struct runner *runner, struct outcome *outcome)
{
    if (runner->family->terminal->add_findings)
        runner->family->terminal->add_findings(runner->terminal, outcome);
}

bool runner_do_job(void (*work)(void *job), struct job job, struct problem *problem)
{
    struct trace *trace = job.runner->bench.channel->trace;
    bool was_paused = trace_pause(trace, false);
    trace_pause(trace, was_paused);
    if (rescue_run(work, &job, problem))
        return true;
    trace_pause(trace, was_paused);
    runner_halt(job.runner, problem->text);
    return false;
}
