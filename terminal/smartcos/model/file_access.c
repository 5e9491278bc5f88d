#include "file_access.h"

#include "guards.h"

/* 6.1, the table of the SFI byte's high bits. */
static bool may_access(struct sc_turn *turn, const struct sc_file *file, bool writes)
{
    bool has_right = sc_meets(turn, writes ? file->write_right : file->read_right);
    if ((file->sfi_byte & SC_BOTH_AND_PIN) == SC_BOTH_AND_PIN)
        return has_right && sc_holds_pin(turn);
    return has_right ||
           ((file->sfi_byte & (writes ? SC_WRITE_OR_PIN : SC_READ_OR_PIN)) && sc_holds_pin(turn));
}

struct sc_file *sc_reach_file(struct sc_turn *turn, unsigned sfi)
{
    bool wants_bytes = turn->op == SC_READ_BINARY || turn->op == SC_UPDATE_BINARY;
    bool writes = turn->op != SC_READ_BINARY && turn->op != SC_READ_RECORD;
    struct sc_file *file = sfi ? sc_file_by_sfi(turn->world, sfi) : sc_current_file(turn->world);
    sc_refuse_if(turn, sfi == SC_SFI_BITS, SW_WRONG_P1P2);
    if (sc_refuse_if(turn, !file, sfi ? SW_NO_FILE : SW_NO_CURRENT_EF) ||
        sc_forbid_if(turn, sc_is_internal(file)))
        return NULL;
    sc_refuse_if(turn, !may_access(turn, file, writes), SW_NO_RIGHT);
    if (sc_refuse_if(turn, sc_has_records(file) == wants_bytes, SW_WRONG_STRUCTURE)) {
        if (writes)
            sc_write_form(turn, file, SW_NOT_SUPPORTED);
        return NULL;
    }
    return sc_unjudged_if(turn, file->start == SC_UNTRACKED) ? NULL : file;
}

void sc_leave_file(struct sc_turn *turn, unsigned sfi)
{
    struct sc_session *session = &turn->world->session;
    const struct sc_file *file = sc_file_by_sfi(turn->world, sfi);
    if (sfi == 0)
        return;
    session->record = 0;
    /* After a refusal it is the old file, that one, or none. */
    if (!sc_is_over(turn) || (file && sc_takes(turn, SC_EITHER)))
        session->file = (uint8_t)(file - turn->world->files);
    else if (sc_takes(turn, SC_EITHER))
        session->file = SC_NO_FILE;
}
