/* Space, SFIs, structures, and the two binary commands. */
#include "tools.h"

#include <stdlib.h>
#include <string.h>

static const char *const structures[] = {
    [COS_BINARY] = N_("binary file"),     [COS_FIXED] = N_("fixed file"),
    [COS_VARIABLE] = N_("variable file"), [COS_CYCLIC] = N_("cyclic file"),
    [COS_ATR] = N_("ATR file"),           [COS_KEYS] = N_("key file"),
    [COS_ACCOUNT] = N_("account file"),   [COS_DIRECTORY] = "DF"};

static void charge_a_byte_more(struct cos_moment *m)
{
    size_t count = 0;
    for (const struct cos_file *file = cos_next(m->card, cos_mf(m->card)); file;
         file = cos_next(m->card, file))
        count += cos_structure_of(file) == m->value;
    if (m->apdu->p2 == 0x02)
        be16_put(m->response->data,
                 cos_free_space(m->card) - size_min(count, cos_free_space(m->card)));
}

static void keep_a_reserve(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds &= ruling->value + m->value <= ruling->most;
}

static void lose_first_byte(struct cos_moment *m)
{
    const struct cos_file *file = m->before.file;
    if (file && cos_structure_of(file) == COS_BINARY)
        cos_poke_byte(m, cos_body(file), 0);
}

static void want_unique_on_card(struct cos_moment *m, struct cos_ruling *ruling)
{
    const uint8_t *data = m->apdu->data;
    for (const struct cos_file *file = cos_next(m->card, cos_mf(m->card)); file;
         file = cos_next(m->card, file)) {
        bool is_same = ruling->check == CHECK_FID_FREE
                           ? be16_get(file->fid) == be16_get(data)
                           : file->sfi == data[2] && (file->sfi & COS_SFI_BITS);
        ruling->holds &= !is_same || cos_structure_of(file) != COS_BINARY;
    }
}

static bool is_binary_command(const struct cos_moment *m)
{
    return m->command == COS_READ_BINARY || m->command == COS_UPDATE_BINARY;
}

static void drop_high_sfi_bit(struct cos_moment *m)
{
    if (!is_binary_command(m))
        m->apdu->p2 &= 0x7F;
    else if (m->apdu->p1 & 0x80)
        m->apdu->p1 &= 0xEF;
}

static void miss_sfi_30(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds &= (is_binary_command(m) ? m->apdu->p1 & COS_SFI_BITS : m->apdu->p2 >> 3) != 30;
}

static void keep_current_file(struct cos_moment *m)
{
    m->card->session.file = m->before.file;
}

static void look_in_other_directories(struct cos_moment *m)
{
    struct cos_session before = m->before;
    for (const struct cos_directory *other = cos_mf(m->card); other && m->refused_by == CHECK_FILE;
         other = cos_next_directory(m->card, other)) {
        m->before.directory = other;
        cos_redo(m);
    }
    m->before = before;
    m->card->session.directory = before.directory;
}

/* The start of the file serves as its one record. */
static void take_as_record(struct cos_moment *m)
{
    const struct cos_file *file = cos_target(m);
    if (!cos_targets(m, m->value))
        return;
    cos_undo(m, SW_OK);
    cos_store(m->card, cos_body(file), m->apdu->data, size_min(m->apdu->lc, cos_body_size(file)));
    if (m->command == COS_READ_RECORD)
        memcpy(m->response->data, cos_body(file),
               m->response->length = size_min(m->apdu->le, cos_body_size(file)));
}

static void drop_high_offset(struct cos_moment *m)
{
    if (!(m->apdu->p1 & 0x80))
        m->apdu->p1 = 0;
}

static void mask_offset_by_sfi(struct cos_moment *m)
{
    if (m->apdu->p1 & 0x80)
        m->apdu->p2 &= (uint8_t)m->value;
}

/* Where the command starts, in its file. */
static size_t offset_of(const struct cos_moment *m)
{
    return m->apdu->p1 & 0x80 ? m->apdu->p2 : (size_t)m->apdu->p1 << 8 | m->apdu->p2;
}

static void spoil_byte_at(struct cos_moment *m, size_t offset)
{
    const struct cos_file *file = cos_target(m);
    uint8_t byte;
    if (!file || offset >= cos_body_size(file))
        return;
    cos_peek(m, cos_body(file) + offset, &byte, 1);
    cos_store_byte(m->card, cos_body(file) + offset, byte ^ 0x01U);
}

static void spoil_byte_before(struct cos_moment *m)
{
    spoil_byte_at(m, offset_of(m) - 1);
}

/* With a MAC alone, that is the MAC's place. */
static void spoil_byte_after(struct cos_moment *m)
{
    const struct cos_file *file = cos_target(m);
    if (!file || (file->type & COS_FORM_BITS) != m->value ||
        m->apdu->lc <= (m->value ? DES_MAC : 0))
        return;
    spoil_byte_at(m, offset_of(m) + m->apdu->lc - (m->value ? DES_MAC : 0));
}

static void spoil_first_byte_in_form(struct cos_moment *m)
{
    const struct cos_file *file = cos_target(m);
    if (file && (file->type & COS_FORM_BITS) == m->value)
        spoil_byte_at(m, offset_of(m));
}

static void spoil_write_across_256(struct cos_moment *m)
{
    if (m->apdu->cla == 0 && offset_of(m) < 256 && offset_of(m) + m->apdu->lc > 256)
        spoil_byte_at(m, 256);
}

static void wrap_read_at_256(struct cos_moment *m)
{
    for (size_t i = 0; offset_of(m) < 256 && i < m->response->length; i++)
        m->response->data[i] =
            *cos_place(m->card, cos_body(m->card->session.file), (offset_of(m) + i) % 256);
}

static void write_what_fits(struct cos_moment *m)
{
    const struct cos_file *file = cos_target(m);
    if (m->apdu->cla == 0)
        cos_store(m->card, cos_body(file) + offset_of(m), m->apdu->data,
                  cos_body_size(file) - offset_of(m));
}

static void read_what_is_left(struct cos_moment *m)
{
    m->apdu->le = m->response->sw & 0xFF;
    cos_redo(m);
}

static void name_all_that_is_left(struct cos_moment *m)
{
    m->response->sw =
        (status_word)(SW_WRONG_LE | size_min(cos_body_size(cos_target(m)) - offset_of(m), 0xFF));
}

static const struct cos_fault faults[] = {
    {"last-bytes-unusable", N_("The last 16 free bytes cannot be used"), "sc-2.5", COS_CREATE_FILE,
     CHECK_ROOM, .value = 16, .overrule = keep_a_reserve, .in_whole_run = true},
    {"binary-byte-lost-at-reset", N_("A reset clears the first byte of the current binary file"),
     "sc-2.2", .reset = lose_first_byte},
    {"fid-unique-on-card", N_("A binary file's FID cannot be used again in another directory"),
     "sc-2.7", COS_CREATE_FILE, CHECK_FID_FREE, .overrule = want_unique_on_card},
    {"sfi-unique-on-card", N_("A binary file's SFI cannot be used again in another directory"),
     "sc-2.7", COS_CREATE_FILE, CHECK_SFI_FREE, .overrule = want_unique_on_card},
    {"read-wraps-at-256", N_("A read that crosses offset 256 goes on at 0"), "sc-6.13",
     COS_READ_BINARY, SUCCESS, .after = wrap_read_at_256},
    {"read-past-end-cut-short", N_("A read past the end gives what is left, and 9000"), "sc-6.13",
     COS_READ_BINARY, CHECK_LE, .after = read_what_is_left},
    {"read-names-over-110", N_("READ BINARY's 6Cxx names more than 110 bytes"), "sc-6.13",
     COS_READ_BINARY, CHECK_LE, .after = name_all_that_is_left, .in_whole_run = true},
    {"write-spoils-byte-before", N_("UPDATE BINARY spoils the byte before its data"), "sc-6.16",
     COS_UPDATE_BINARY, SUCCESS, .after = spoil_byte_before},
    {"write-spoils-byte-after", N_("A plain UPDATE BINARY spoils the byte after its data"),
     "sc-6.16", COS_UPDATE_BINARY, SUCCESS, spoil_byte_after, .value = 0},
    {"mac-write-spoils-byte-after", N_("UPDATE BINARY with a MAC spoils the byte after its data"),
     "sc-6.16", COS_UPDATE_BINARY, SUCCESS, spoil_byte_after, .value = COS_WITH_MAC},
    {"enciphered-write-wrong", N_("An enciphered UPDATE BINARY stores a wrong first byte"),
     "sc-6.16", COS_UPDATE_BINARY, SUCCESS, spoil_first_byte_in_form, .value = COS_ENCIPHERED},
    {"enciphered-mac-write-wrong",
     N_("An enciphered UPDATE BINARY with a MAC stores a wrong first byte"), "sc-6.16",
     COS_UPDATE_BINARY, SUCCESS, spoil_first_byte_in_form, .value = COS_FORM_BITS},
    {"write-wrong-across-256", N_("A write that crosses offset 256 is wrong there"), "sc-6.16",
     COS_UPDATE_BINARY, SUCCESS, .after = spoil_write_across_256},
    {"write-past-end-in-part", N_("A write past the end is refused, but what fits is written"),
     "sc-6.16", COS_UPDATE_BINARY, CHECK_FILE_END, .after = write_what_fits, .in_whole_run = true},
};

#define BINARY_COMMANDS (IN(COS_READ_BINARY) | IN(COS_UPDATE_BINARY))

static const struct cos_rule rules[] = {
    {(READS | WRITES) & ~BINARY_COMMANDS,
     {"takes-key-file", N_("it reaches into the key file"), "sc-7.2", .check = CHECK_STRUCTURE,
      take_as_record, COS_KEYS}},
    {(READS | WRITES) & ~BINARY_COMMANDS,
     {"takes-account-file", N_("it reaches into the account"), "sc-7.2", .check = CHECK_STRUCTURE,
      take_as_record, COS_ACCOUNT}},
    {READS | WRITES,
     {"sfi-of-four-bits", N_("it drops the SFI's highest bit"), "sc-2.7",
      .before = drop_high_sfi_bit}},
    {READS | WRITES,
     {"misses-sfi-30", N_("it does not find SFI 30"), "sc-2.7", .check = CHECK_FILE,
      .overrule = miss_sfi_30}},
    {READS | WRITES,
     {"sfi-not-made-current", N_("an access by SFI does not make the file current"), "sc-2.7",
      .after = keep_current_file}},
    {READS | WRITES,
     {"sfi-of-other-directory", N_("it finds an SFI of another directory"), "sc-2.7",
      .check = CHECK_FILE, look_in_other_directories}},
    {IN(COS_SELECT),
     {"ef-of-other-directory", N_("it finds an EF of another directory"), .check = CHECK_FILE,
      look_in_other_directories}},
    {BINARY_COMMANDS,
     {"offset-of-one-byte", N_("it drops the offset's high byte"), .before = drop_high_offset}},
    {BINARY_COMMANDS,
     {"sfi-offset-ignored", N_("with an SFI it ignores the offset"), .value = 0x00,
      .before = mask_offset_by_sfi}},
    {BINARY_COMMANDS,
     {"sfi-offset-of-seven-bits", N_("with an SFI it drops the offset's highest bit"),
      .value = 0x7F, .before = mask_offset_by_sfi}},
};

static void add_for_structure(cos_fault_sink *add, enum cos_structure structure)
{
    /* UPDATE RECORD may take a cyclic file. */
    static const uint32_t wrong_for[COS_DIRECTORY + 1] = {[COS_BINARY] =
                                                              (READS | WRITES) & ~BINARY_COMMANDS,
                                                          [COS_FIXED] = BINARY_COMMANDS,
                                                          [COS_VARIABLE] = BINARY_COMMANDS,
                                                          [COS_CYCLIC] = BINARY_COMMANDS,
                                                          [COS_KEYS] = BINARY_COMMANDS,
                                                          [COS_ACCOUNT] = BINARY_COMMANDS};
    const char *kind = structures[structure];
    char *name = string_slug("takes-%s", kind);
    char *description = string_format(_("it takes this wrong structure: %s"), _(kind));
    const struct cos_rule rule = {wrong_for[structure],
                                  {name, description, structure >= COS_KEYS ? "sc-7.2" : "sc-2.6",
                                   .check = CHECK_STRUCTURE, .value = structure,
                                   .overrule = cos_lets_value_by}};
    cos_add_rules(add, &rule, 1);
    free(name);
    free(description);
    if (structure != COS_ACCOUNT && structure != COS_ATR)
        add((struct cos_fault){
            string_slug("%s-too-dear", kind),
            string_format(_("The free space falls by a byte too many for each %s"), _(kind)),
            "sc-2.5", COS_GET_CARDDATA, SUCCESS, charge_a_byte_more, .value = structure});
}

void cos_add_file_faults(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
    for (enum cos_structure structure = COS_BINARY; structure <= COS_DIRECTORY; structure++)
        add_for_structure(add, structure);
}
