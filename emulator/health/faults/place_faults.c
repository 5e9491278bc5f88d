/* Each check, switched off for one file, application or key only, as a slip in issuing would do. */
#include "check_table.h"

#include <string.h>

/* A breach's value: the place, and below it a bit for each byte that the check leaves out. */
enum { PLACE_SHIFT = 8 };

struct place {
    const char *name;
    bool (*holds)(const struct request *request, unsigned value);
    size_t number;
};

static bool is_in_file(const struct request *request, unsigned value)
{
    const struct session *session = &request->card->session;
    return session->has_file && session->file == value >> PLACE_SHIFT;
}

static bool is_in_df(const struct request *request, unsigned value)
{
    return request->card->session.directory == value >> PLACE_SHIFT;
}

static bool names_key(const struct request *request, unsigned value)
{
    return key_named(request->card, request->apdu) == value >> PLACE_SHIFT;
}

static const char *first_case(const struct check_row *row)
{
    return string_format("%.*s", (int)strcspn(row->cases, " "), row->cases);
}

static void switch_off(const struct check_row *row, struct place place, const char *id,
                       void (*add)(const struct fault *fault))
{
    const char *command = apdu_name(row->ins);
    const char *check = check_names[row->check];
    unsigned value = (unsigned)place.number << PLACE_SHIFT;
    add(&(struct fault){
        string_slug("%s-%s-missing-for-%s", command, check, place.name),
        string_format(_("%s: the %s check is missing for %s"), command, _(check), place.name), id,
        .breach = {row->ins, row->check, BREACH_MISSING, place.holds, value}});
    for (unsigned byte = 0; row->check == CHECK_CRYPTOGRAM && byte < CRYPTOGRAM_LENGTH; byte++)
        add(&(struct fault){
            string_slug("%s-%s-skips-byte-%u-for-%s", command, check, byte + 1, place.name),
            string_format(_("%s: the %s check leaves out byte %u for %s"), command, _(check),
                          byte + 1, place.name),
            id,
            .breach = {row->ins, row->check, BREACH_IGNORES_BYTES, place.holds,
                       value | 1U << byte}});
}

static bool command_fits(uint8_t ins, enum structure structure)
{
    if (ins == INS_READ_BINARY || ins == INS_UPDATE_BINARY)
        return structure == TRANSPARENT;
    if (ins == INS_UPDATE_RECORD)
        return structure == VARIABLE_RECORDS || structure == CYCLIC_RECORDS;
    return ins == INS_READ_RECORD ? structure != TRANSPARENT : structure == INDEX_RECORDS;
}

/* The case that must catch it, or NULL if the check does not protect this file. */
static const char *case_for_file(const struct check_row *row, const struct file_entry *file)
{
    bool reads = is_read_command(row->ins);
    if (!command_fits(row->ins, file->structure))
        return NULL;
    if (!reads && file->writer == NOBODY) /* nothing gets past the right */
        return row->check == CHECK_RIGHT ? "5.4.4.3-2" : NULL;
    switch (row->check) {
    case CHECK_RIGHT:
        return reads && file->reader == ANYBODY ? NULL : first_case(row);
    case CHECK_MAC:
    case CHECK_CHALLENGE:
        return is_application(file->home) ? first_case(row) : "extra-ddf1-checks-mac";
    case CHECK_TEMPORARY_LOCK:
    case CHECK_PERMANENT_LOCK:
        return is_application(file->home) ? first_case(row) : NULL;
    case CHECK_RECORD_FOUND:
        return !reads && file->structure == CYCLIC_RECORDS ? NULL : first_case(row);
    case CHECK_TAG:
    case CHECK_RECORD_LENGTH: /* a card may make a cyclic record fit */
        return file->structure == CYCLIC_RECORDS ? NULL : first_case(row);
    case CHECK_ENCIPHERED:
    case CHECK_OFFSET:
    case CHECK_FILE_END:
    case CHECK_LE:
        return first_case(row);
    default:
        return NULL;
    }
}

static bool protects_application(const struct check_row *row)
{
    if (row->ins == INS_APPLICATION_BLOCK || row->ins == INS_APPLICATION_UNBLOCK)
        return !row->sweep;
    return row->check == CHECK_PERMANENT_LOCK && row->ins == INS_INTERNAL_AUTHENTICATION;
}

static bool protects_key(const struct check_row *row, size_t key)
{
    if (row->ins != INS_EXTERNAL_AUTHENTICATION)
        return false;
    if (row->check == CHECK_KEY_PURPOSE)
        return !grants_a_right(key);
    if (row->check == CHECK_KEY_VERSION) /* the lock keys have none (part 2, table 19) */
        return grants_a_right(key) && card_keys[key].versions > 1;
    return grants_a_right(key) && (row->check == CHECK_CHALLENGE || row->check == CHECK_TRIES ||
                                   row->check == CHECK_CRYPTOGRAM);
}

/* The fault's value holds the file, and below it the instruction. */
static void forget_mac_error(struct moment *m)
{
    if (m->refused_by == CHECK_MAC && (m->before.file << PLACE_SHIFT | m->apdu->ins) == m->value)
        m->card->transaction.count = 0;
}

/* DDF1 is no application, so its limit is the card's own matter. */
static void stop_counting(uint8_t ins, size_t file, void (*add)(const struct fault *fault))
{
    const char *id = ins == INS_UPDATE_BINARY   ? "5.4.3.10-8"
                     : ins == INS_UPDATE_RECORD ? "5.4.3.11-13"
                     : ins == INS_WRITE_RECORD  ? "5.4.3.12-9"
                                                : "5.4.3.13-9";
    if (is_application(card_files[file].home))
        add(&(struct fault){
            string_slug("%s-mac-not-counted-for-%s", apdu_name(ins), file_name(file).text),
            string_format(_("%s counts no wrong MAC for %s"), apdu_name(ins), file_name(file).text),
            id, forget_mac_error, .value = (unsigned)file << PLACE_SHIFT | ins});
}

void add_place_faults(void (*add)(const struct fault *fault))
{
    for (const struct check_row *row = check_rows; row < check_rows + check_row_count; row++) {
        for (size_t file = 0; is_file_command(row->ins) && file < CARD_FILES; file++) {
            const char *id = case_for_file(row, &card_files[file]);
            struct file_name name = file_name(file);
            if (id)
                switch_off(row, (struct place){name.text, is_in_file, file}, id, add);
            if (id && row->check == CHECK_MAC)
                stop_counting(row->ins, file, add);
        }
        for (enum directory df = DIR_DF01; protects_application(row) && df < DIRECTORIES; df++)
            switch_off(row, (struct place){directory_name(df), is_in_df, df}, first_case(row), add);
        for (size_t key = 0; key < CARD_KEYS; key++)
            if (protects_key(row, key))
                switch_off(row, (struct place){card_keys[key].name, names_key, key},
                           first_case(row), add);
    }
}
