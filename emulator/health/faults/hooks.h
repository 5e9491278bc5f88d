/* What the faults' hooks work with. */
#ifndef RHC_FAULT_HOOKS_H
#define RHC_FAULT_HOOKS_H

#include "../card/card.h"
#include "../faults.h"

struct moment {
    struct card *card;
    unsigned value;        /* the fault's */
    struct session before; /* the command or the reset */
    struct apdu *apdu;
    struct response *response;
    bool warm;          /* the reset is */
    bool answers_early; /* so the answer gets out though the power is cut */
    uint64_t memo;      /* the fault's own, zero when the card is issued */
};

struct fault_table {
    const struct fault *faults;
    size_t count;
};
#define FAULT_TABLE(name, faults) const struct fault_table name = {faults, COUNT_OF(faults)}

extern const struct fault_table counter_faults, right_faults, lock_faults, data_faults,
    memory_faults, generator_faults, selection_faults, form_faults, timing_faults;

/* Adds a fault for each way to breach each check. */
void add_check_faults(void (*add)(const struct fault *fault));

static inline bool is(const struct moment *m, unsigned ins)
{
    return m->apdu->ins == ins;
}

static inline bool worked(const struct moment *m, unsigned ins)
{
    return is(m, ins) && m->response->sw == SW_OK;
}

/* A file as one number, such as FILE_AT(DIR_DF01, 0xEF05). */
#define FILE_AT(directory, fid) ((unsigned)(directory) << 16 | (fid))
struct card_file *file_at(struct card *card, unsigned place);
bool is_current(const struct moment *m, unsigned place);

/* Takes the command back, and answers `sw` with no data. */
void undo(struct moment *m, status_word sw);

/* Runs another command in the place of the one that ran. */
void redo(struct moment *m, const struct apdu *apdu);

/* The bit of a key's right, or 0 if the directory has no such key. */
uint32_t right_bit(const struct card *card, enum directory home, enum purpose purpose);

#endif
