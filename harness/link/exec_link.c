#include "exec_link.h"

#include "frame_link.h"
#include "os/errors.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

/* For a simulator to end by itself, and write its memory or its coverage. */
static const double SECONDS_TO_END = 2;

struct exec_link {
    struct frame_link frames;
    char *command;
    char *folder;
    struct simulator_log log; /* of those that have ended, since it was last taken */
};

static bool start(struct frame_link *frames, double seconds, struct problem *problem)
{
    (void)seconds;
    struct exec_link *link = (struct exec_link *)frames;
    int error = 0;
    struct child *child = child_start(link->command, link->folder, EXEC_VARIABLE "=1", &error);
    vpcd_attach(&frames->stream, (struct wire){-1, .child = child});
    return child ||
           problem_set(problem, _("the simulator could not be started: %s"), error_reason(error));
}

/* Takes `errors`. Returns their last line, or else that of those before. */
static const char *keep_errors(struct exec_link *link, char *errors)
{
    size_t length = strlen(errors);
    while (length > 0 && (errors[length - 1] == '\n' || errors[length - 1] == '\r'))
        errors[--length] = '\0';
    if (length > 0) {
        free(link->log.errors);
        link->log.errors = text_printable_in(LANGUAGE_ENGLISH, errors);
    }
    free(errors);
    const char *kept = link->log.errors ? link->log.errors : "";
    return strrchr(kept, '\n') ? strrchr(kept, '\n') + 1 : kept;
}

static const char *stop(struct exec_link *link, struct process_end *end)
{
    struct child *child = link->frames.stream.wire.child;
    char *errors = NULL;
    *end = child_stop(child, link->frames.last == VPCD_FRAME ? SECONDS_TO_END : 0, &errors);
    vpcd_attach(&link->frames.stream, NO_WIRE);
    return keep_errors(link, errors);
}

static void give_up(struct frame_link *frames)
{
    struct process_end end;
    if (frames->stream.wire.child)
        stop((struct exec_link *)frames, &end);
}

static void explain_noise(const struct vpcd_stream *stream, struct problem *problem)
{
    enum { QUOTED = 60 };
    char *start = string_format("%.*s", (int)size_min(stream->buffered, QUOTED), stream->buffer);
    start[strcspn(start, "\r\n")] = '\0';
    char *printable = text_printable_in(LANGUAGE_ENGLISH, start);
    problem_set(
        problem,
        _("the simulator wrote '%s' to its standard output, which is for frames alone; let it "
          "log to its standard error"),
        printable);
    free(printable);
    free(start);
}

static const char *explain_end(struct exec_link *link, struct problem *problem)
{
    struct process_end end;
    const char *last_line = stop(link, &end);
    if (end.how == PROCESS_SIGNALLED)
        problem_set(problem, _("the simulator crashed (signal %s)"), signal_name(end.number).text);
    else if (end.how == PROCESS_EXITED)
        problem_set(problem, _("the simulator ended with status %d"), end.number);
    else
        problem_set(problem, _("the simulator closed its standard input or output"));
    return last_line;
}

static void explain(struct frame_link *frames, enum vpcd_reception reception,
                    struct problem *problem)
{
    struct exec_link *link = (struct exec_link *)frames;
    const char *last_line = "";
    if (!frames->stream.wire.child) {
        problem_set(problem, _("the simulator is not running"));
        return;
    }
    if (reception == VPCD_NOISE) {
        explain_noise(&frames->stream, problem);
        return;
    }
    if (reception == VPCD_SILENCE) {
        problem_set(problem, _("the simulator hung: no answer within %g s (--timeout)"),
                    frames->link.timeout);
        last_line = keep_errors(link, child_take_errors(frames->stream.wire.child));
    } else {
        last_line = explain_end(link, problem);
    }
    if (last_line[0])
        string_append(problem->text, sizeof problem->text, _(", and printed: %s"), last_line);
    if (!link->log.mishap && !frames->link.has_reader) /* a bridge's end is not the card's fault */
        link->log.mishap = string_copy(problem->text);
}

static void take_log(struct card_link *card, struct simulator_log *log)
{
    struct exec_link *link = (struct exec_link *)card;
    if (link->frames.stream.wire.child && !link->log.mishap)
        keep_errors(link, child_take_errors(link->frames.stream.wire.child));
    else if (link->frames.stream.wire.child)
        free(child_take_errors(link->frames.stream.wire.child));
    *log = link->log;
    link->log = (struct simulator_log){0};
}

static void close_link(struct frame_link *frames)
{
    struct exec_link *link = (struct exec_link *)frames;
    simulator_log_free(&link->log);
    free(link->command);
    free(link->folder);
    free(link);
}

struct card_link *exec_link_open(const char *command, const char *folder, double timeout,
                                 struct problem *problem)
{
    static const struct peer_operations peer = {start, explain,    give_up,
                                                true,  close_link, take_log};
    struct exec_link *link = memory_new(sizeof *link);
    struct card_link *card = &link->frames.link;
    frame_link_init(&link->frames, &peer, timeout);
    link->command = string_copy(command);
    link->folder = string_copy(folder);
    string_print(card->name, sizeof card->name, "%s", command);
    if (start(&link->frames, timeout, problem))
        return card;
    link_close(card);
    return NULL;
}
