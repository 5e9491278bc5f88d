/* What one key, application or file does to one other. */
#include "slips.h"

/* A fault's value: the one that acts, and the one that suffers. */
#define PAIR(actor, victim) ((unsigned)(actor) << 8 | (unsigned)(victim))

static size_t actor(const struct moment *m)
{
    return m->value >> 8;
}

static size_t victim(const struct moment *m)
{
    return m->value & 0xFF;
}

static bool authenticates(const struct moment *m, enum check outcome)
{
    return is(m, INS_EXTERNAL_AUTHENTICATION) && m->refused_by == outcome &&
           key_named(m->card, m->apdu) == actor(m);
}

static void refill_tries_of_victim(struct moment *m)
{
    if (authenticates(m, CHECK_NONE))
        set_byte(m, AT_FAILED_TRIES + victim(m), 0);
}

static void spend_try_of_victim(struct moment *m)
{
    if (authenticates(m, CHECK_CRYPTOGRAM))
        spend_try(m, victim(m));
}

static void end_right_of_victim(struct moment *m)
{
    if (authenticates(m, CHECK_NONE))
        m->card->session.rights &= ~(1U << victim(m));
}

/* The keys of the MF and of DDF1 work in every DF. */
static bool can_displace(size_t key, size_t other)
{
    enum directory home = card_keys[other].home;
    return home != DIR_MF && (card_keys[key].home == home || card_keys[key].home < DIR_DF01);
}

static void add_key_faults(size_t key, size_t other, void (*add)(const struct fault *fault))
{
    const char *name = card_keys[key].name;
    const char *other_name = card_keys[other].name;
    add(&(struct fault){
        string_slug("%s-refills-%s", name, other_name),
        string_format(_("A right authentication with %s fills the try counter of %s"), name,
                      other_name),
        "model-try-counters", refill_tries_of_victim, .value = PAIR(key, other)});
    add(&(struct fault){
        string_slug("%s-spends-%s", name, other_name),
        string_format(_("A wrong cryptogram for %s costs %s a try"), name, other_name),
        "model-try-counters", spend_try_of_victim, .value = PAIR(key, other)});
    if (can_displace(key, other))
        add(&(struct fault){string_slug("%s-displaces-%s", name, other_name),
                            string_format(_("A right authentication with %s ends the right of %s"),
                                          name, other_name),
                            "model-orders", end_right_of_victim, .value = PAIR(key, other)});
}

static void clear_mac_errors_of_victim(struct moment *m)
{
    if (worked(m, INS_APPLICATION_UNBLOCK) && m->before.directory == actor(m))
        set_byte(m, AT_MAC_ERRORS + victim(m), 0);
}

static void charge_mac_error_to_victim(struct moment *m)
{
    if (m->refused_by == CHECK_MAC && m->before.directory == actor(m))
        card_charge_mac_error(m->card, (enum directory)victim(m));
}

static void add_application_faults(enum directory df, enum directory other,
                                   void (*add)(const struct fault *fault))
{
    const char *name = directory_name(df);
    const char *other_name = directory_name(other);
    add(&(struct fault){
        string_slug("%s-clears-mac-errors-of-%s", name, other_name),
        string_format(_("An unblock of %s clears the count of wrong MACs of %s"), name, other_name),
        "model-mac-counters", clear_mac_errors_of_victim, .value = PAIR(df, other)});
    add(&(struct fault){
        string_slug("%s-adds-mac-error-to-%s", name, other_name),
        string_format(_("A wrong MAC under %s counts against %s too"), name, other_name),
        "model-mac-counters", charge_mac_error_to_victim, .value = PAIR(df, other)});
}

/* Whether the command writes the byte or the record at that end of the acting file. */
static bool writes_at_end(const struct moment *m, bool last)
{
    const struct apdu *apdu = m->apdu;
    const struct file_entry *file = &card_files[actor(m)];
    if (m->refused_by != CHECK_NONE || !is_file_command(apdu->ins) || is_read_command(apdu->ins) ||
        m->before.file != actor(m))
        return false;
    if (file->structure != TRANSPARENT)
        return file->structure == CYCLIC_RECORDS || apdu->p1 == (last ? file->records : 1);
    size_t offset = (size_t)apdu->p1 << 8 | apdu->p2;
    size_t length = apdu->lc - (apdu->cla == CLA_SECURE ? MAC_LENGTH : 0);
    return last ? offset + length == file->length : offset == 0;
}

static void spill_into_victim(struct moment *m)
{
    bool forwards = victim(m) > actor(m);
    if (writes_at_end(m, forwards))
        spoil_file(m, victim(m), !forwards);
}

static void add_file_fault(size_t file, size_t other, void (*add)(const struct fault *fault))
{
    add(&(struct fault){
        string_slug("%s-spills-into-%s", file_name(file).text, file_name(other).text),
        string_format(other > file ? _("A write at the end of %s changes the first byte of %s")
                                   : _("A write at the start of %s changes the last byte of %s"),
                      file_name(file).text, file_name(other).text),
        "extra-write-stays-in-file", spill_into_victim, .value = PAIR(file, other)});
}

void add_neighbour_faults(void (*add)(const struct fault *fault))
{
    for (size_t key = 0; key < CARD_KEYS; key++)
        for (size_t other = 0; other < CARD_KEYS; other++)
            if (key != other && grants_a_right(key) && grants_a_right(other))
                add_key_faults(key, other, add);
    for (enum directory df = DIR_DF01; df < DIRECTORIES; df++)
        for (enum directory other = DIR_DF01; other < DIRECTORIES; other++)
            if (df != other)
                add_application_faults(df, other, add);
    for (size_t file = 1; file < CARD_FILES; file++) {
        if (card_files[file - 1].writer != NOBODY)
            add_file_fault(file - 1, file, add);
        if (card_files[file].writer != NOBODY)
            add_file_fault(file, file - 1, add);
    }
}
