#include "witnesses.h"

#include "ledger.h"

void witnesses_enter(struct witnesses *witnesses, struct trace *trace, enum ef file,
                     const struct command *command, struct trace_span span)
{
    const struct apdu *apdu = &command->apdu;
    bool reads = apdu->ins == INS_READ_BINARY || apdu->ins == INS_READ_RECORD;
    /* A right authentication only opens the way to what is tested. */
    bool arranges =
        command->protection == WITH_CRYPTOGRAM && !command->wrong_byte && !command->twist;
    if (!command_only_reads(command) && !arranges)
        trace_mark_stimulus(trace, span);
    if (file == NO_EF || !(reads || command_writes_a_file(command)))
        return;
    size_t first = apdu->p1 > 0 ? apdu->p1 - 1U : 0;
    size_t last = first;
    if (ef_is(file, BINARY_FILES)) {
        size_t offset = (size_t)apdu->p1 << 8 | apdu->p2;
        size_t length = reads ? apdu->le : apdu->lc;
        first = offset / CHUNK;
        last = (offset + length - (length > 0)) / CHUNK;
    }
    for (size_t part = first; part <= last && part < MOST_PARTS; part++)
        (reads ? witnesses->reads : witnesses->writes)[file][part] = span;
}

void witnesses_point_out(const struct witnesses *witnesses, struct trace *trace, enum ef file,
                         const struct difference *difference)
{
    size_t part =
        size_min(difference->at / (ef_is(file, BINARY_FILES) ? CHUNK : 1), MOST_PARTS - 1);
    if (witnesses->writes[file][part].end > 0)
        trace_point_out(trace, witnesses->writes[file][part]);
    if (witnesses->reads[file][part].end > 0)
        trace_point_out(trace, witnesses->reads[file][part]);
}
