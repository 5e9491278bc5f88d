/* 6.13 and 6.16. */
#include "file_access.h"
#include "guards.h"
#include "rules.h"

struct address {
    unsigned sfi;
    size_t offset;
};

/* False if P1 names no file. */
static bool read_address(struct sc_turn *turn, struct address *address)
{
    enum { BY_SFI = 0x80, RESERVED = 0x60 };
    uint8_t p1 = turn->apdu->p1;
    *address = p1 & BY_SFI ? (struct address){p1 & SC_SFI_BITS, turn->apdu->p2}
                           : (struct address){0, (size_t)p1 << 8 | turn->apdu->p2};
    if (sc_refuse_if(turn, (p1 & BY_SFI) && (p1 & RESERVED), SW_WRONG_P1P2)) {
        sc_refuse_if(turn, !sc_file_by_sfi(turn->world, address->sfi), SW_NO_FILE);
        if (address->sfi == 0) /* it is still no access to the current file */
            address->sfi = SC_SFI_BITS;
        return false;
    }
    return !sc_unjudged_if(turn, p1 == BY_SFI);
}

static void read_bytes(struct sc_turn *turn, const struct sc_file *file, size_t offset)
{
    size_t le = turn->apdu->le;
    if (sc_insist_if(turn, offset >= file->size, SW_WRONG_OFFSET))
        return;
    size_t most = size_min(file->size - offset, SC_MOST_DATA);
    if (le > most) {
        sc_statuses_add(&turn->expected.reasons, SW_WRONG_LE);
        sc_allow(turn, (status_word)(SW_WRONG_LE | most));
    }
    if (!sc_is_over(turn))
        sc_give_cells(turn, turn->world->cells + file->start + offset, le);
}

void sc_rule_read_binary(struct sc_turn *turn)
{
    struct address address;
    size_t le = turn->apdu->le;
    sc_insist_if(turn, le > SC_MOST_DATA && le < APDU_MAX_LE, SW_WRONG_LENGTH);
    sc_unjudged_if(turn, turn->apdu->lc > 0 || le == 0);
    const struct sc_file *file =
        read_address(turn, &address) ? sc_reach_file(turn, address.sfi) : NULL;
    if (file)
        read_bytes(turn, file, address.offset);
    sc_leave_file(turn, address.sfi);
}

static void write_bytes(struct sc_turn *turn, const struct sc_file *file, size_t offset)
{
    uint8_t form = sc_write_form(turn, file, SW_NOT_SUPPORTED);
    struct sc_payload payload = sc_unwrap_maintained(turn, form);
    /* Of a command in the wrong form, the card may take all of the data for the file's. */
    size_t length = payload.is_known ? payload.length : 1;
    if (sc_insist_if(turn, offset >= file->size || offset + length > file->size, SW_WRONG_OFFSET))
        sc_allow(turn, SW_WRONG_LENGTH);
    sc_unjudged_if(turn, length == 0 && turn->apdu->lc > 0);
    if (!sc_is_over(turn))
        sc_cells_set(turn->world->cells + file->start + offset, payload.data, payload.length);
}

void sc_rule_update_binary(struct sc_turn *turn)
{
    struct address address;
    sc_refuse_if(turn, turn->apdu->lc == 0, SW_WRONG_LENGTH);
    const struct sc_file *file =
        read_address(turn, &address) ? sc_reach_file(turn, address.sfi) : NULL;
    if (file)
        write_bytes(turn, file, address.offset);
    sc_leave_file(turn, address.sfi);
}
