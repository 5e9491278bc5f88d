/* The record of what passed over a link: the last few events in memory, and all in files. */
#ifndef RHC_TRACE_H
#define RHC_TRACE_H

#include "problem.h"
#include "vocabulary.h"

enum trace_event {
    TRACE_COMMAND,
    TRACE_ANSWER,
    TRACE_COLD_RESET, /* the bytes are the ATR */
    TRACE_WARM_RESET,
    TRACE_REMARK, /* only through `trace_remark` */
};

struct trace;

/* One that keeps the last events only. */
struct trace *trace_new(void);

/* It names commands and statuses so, and hides their secrets: as stars, and in pcapng as zeros. */
void trace_use_vocabulary(struct trace *trace, const struct vocabulary *vocabulary);
const struct vocabulary *trace_vocabulary(const struct trace *trace);

/* From now on it writes trace.log and trace.pcapng there, after what they hold if `append`. */
bool trace_record(struct trace *trace, const char *folder, bool append, struct problem *problem);

/* Closes the files. False if any of them could not be written. */
bool trace_finish(struct trace *trace, struct problem *problem);
void trace_free(struct trace *trace);

/* Starts a section, and forgets the last events. */
void trace_begin(struct trace *trace, const char *id, const char *title);

void trace_add(struct trace *trace, enum trace_event event, const uint8_t *bytes, size_t length);

/* The files get its English, and `trace_recent` both languages. */
void trace_remark(struct trace *trace, const char *format, ...) PRINTF_LIKE(2, 3);

/* While paused, nothing goes to the files. Returns the setting before. */
bool trace_pause(struct trace *trace, bool paused);

/* Events by their number, from `start` up to but not including `end`. */
struct trace_span {
    size_t start;
    size_t end;
};

size_t trace_position(const struct trace *trace); /* the number of the next event */

/* The last command that could change the card. A finding shows it, and what befell the card next.
 */
void trace_mark_stimulus(struct trace *trace, struct trace_span span);

/* Right before a finding: it then shows these events, in the place of the last ones. */
void trace_point_out(struct trace *trace, struct trace_span span);
void trace_drop_pointers(struct trace *trace);

/* The events of a span that has just ended, as `trace_recent` shows them, in a new string. */
char *trace_excerpt(const struct trace *trace, struct trace_span span);

/* The events that matter to a finding made now, with the names of commands and statuses, in a new
 * string. Each line holds both languages. */
char *trace_recent(const struct trace *trace);
char *trace_recent_of(const void *trace); /* the same, as a callback */

#endif
