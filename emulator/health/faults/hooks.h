/* What the faults' hooks work with. */
#ifndef RHC_FAULT_HOOKS_H
#define RHC_FAULT_HOOKS_H

#include "../card/card.h"
#include "../faults.h"

struct moment {
    struct card *card;
    unsigned value;        /* the fault's */
    struct session before; /* the command or the reset */
    struct apdu *apdu;     /* NULL at a reset */
    struct response *response;
    enum check refused_by; /* once the command has run */
    bool warm;             /* the reset is */
    bool answers_early;    /* so the answer gets out though the power is cut */
    uint64_t memo;         /* the fault's own, zero when the card is issued */
};

struct fault_table {
    const struct fault *faults;
    size_t count;
};
#define FAULT_TABLE(name, faults) const struct fault_table name = {faults, COUNT_OF(faults)}

extern const struct fault_table counter_faults, right_faults, lock_faults, data_faults,
    memory_faults, generator_faults, selection_faults, form_faults, timing_faults, guard_faults;

/* Adds a fault for each way to breach each check. */
void add_check_faults(void (*add)(const struct fault *fault));

/* These add the faults made by rule. */
void add_place_faults(void (*add)(const struct fault *fault));
void add_event_faults(void (*add)(const struct fault *fault));
void add_pair_faults(void (*add)(const struct fault *fault));
void add_neighbour_faults(void (*add)(const struct fault *fault));

const char *directory_name(enum directory directory);

/* As in "DF01/EF05". */
struct file_name {
    char text[sizeof "DDF1/EF05"];
};
struct file_name file_name(size_t file);

static inline bool is_read_command(unsigned ins)
{
    return ins == INS_READ_BINARY || ins == INS_READ_RECORD;
}

static inline bool is_file_command(unsigned ins)
{
    return is_read_command(ins) || ins == INS_UPDATE_BINARY || ins == INS_UPDATE_RECORD ||
           ins == INS_WRITE_RECORD || ins == INS_ERASE_RECORD;
}

static inline bool grants_a_right(size_t key)
{
    return card_keys[key].purpose >= LOCKS;
}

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

/* Changes the memory for good, whatever else the command or the reset writes. */
void set_byte(struct moment *m, size_t address, unsigned value);

/* The key of an EXTERNAL AUTHENTICATION, or CARD_KEYS if there is none. */
size_t key_named(const struct card *card, const struct apdu *apdu);

/* The bit of a key's right, or 0 if the directory has no such key. */
uint32_t right_bit(const struct card *card, enum directory home, enum purpose purpose);

#endif
