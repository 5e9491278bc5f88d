/* Which key a command takes, and what WRITE KEY stores. */
#include "tools.h"

#include <stddef.h>
#include <string.h>

static size_t key_count(const struct cos_file *file)
{
    return file ? size_min(file->filled, file->size[0]) : 0;
}

static const struct cos_key *keys_of(const struct cos_file *file)
{
    return (const struct cos_key *)cos_body(file);
}

static const struct cos_file *key_file(const struct cos_moment *m)
{
    return cos_file_of_kind(m->card, m->before.directory, COS_KEYS);
}

static void take_other_type(struct cos_moment *m)
{
    struct cos_key wanted = cos_key_wanted(m);
    const struct cos_file *file = key_file(m);
    for (size_t i = 0; i < key_count(file); i++) {
        const struct cos_key *key = keys_of(file) + i;
        if (key->type == wanted.type || key->type == COS_PIN ||
            (key->id != wanted.id && wanted.type != COS_MAINTENANCE_KEY))
            continue;
        cos_redo_misreading(m, &key->type, &wanted.type, 1);
        if (m->refused_by == CHECK_NONE)
            return;
    }
}

/* The other directory's key is read in the place of one of this directory's. The value keeps to the
 * MF. */
static void take_other_directorys(struct cos_moment *m)
{
    struct cos_key wanted = cos_key_wanted(m);
    const struct cos_file *file = key_file(m);
    for (const struct cos_directory *other = cos_mf(m->card); other;
         other = m->value ? NULL : cos_next_directory(m->card, other)) {
        const struct cos_key *key =
            cos_find_key(m->card, other, wanted.type,
                         wanted.type == COS_MAINTENANCE_KEY ? COS_ANY_ID : wanted.id);
        for (size_t i = 0; key && other != m->before.directory && i < key_count(file) &&
                           m->refused_by != CHECK_NONE;
             i++)
            cos_redo_misreading(m, keys_of(file) + i, key, sizeof *key);
    }
}

static void take_first_of_type(struct cos_moment *m)
{
    const struct cos_key *named = cos_key_used(m);
    const struct cos_key *first =
        cos_find_key(m->card, m->before.directory, cos_key_wanted(m).type, COS_ANY_ID);
    if (named && first != named)
        cos_redo_misreading(m, named->value, first->value, sizeof first->value);
}

/* The value is the length that the card takes every key to have. */
static void misread_length(struct cos_moment *m)
{
    const struct cos_key *key = cos_key_used(m);
    uint8_t length = (uint8_t)m->value;
    if (key && key->length != m->value)
        cos_redo_misreading(m, &key->length, &length, 1);
}

/* The slot that a WRITE KEY has changed, or NULL. */
static const struct cos_key *written_key(const struct cos_moment *m, struct cos_key *written)
{
    const struct cos_file *file = key_file(m);
    for (size_t i = 0; file && i < file->size[0]; i++) {
        cos_peek(m, keys_of(file) + i, written, sizeof *written);
        if (memcmp(written, keys_of(file) + i, sizeof *written) != 0)
            return keys_of(file) + i;
    }
    return NULL;
}

static bool replaces(const struct cos_moment *m)
{
    return m->apdu->p1 || m->apdu->p2;
}

/* The value is the field's offset. The key's value goes with its length. */
static void keep_old_field(struct cos_moment *m)
{
    struct cos_key written;
    const struct cos_key *old = written_key(m, &written);
    size_t length = m->value == offsetof(struct cos_key, length) ? 1 + sizeof old->value : 1;
    if (old && replaces(m))
        cos_store(m->card, (const uint8_t *)old + m->value, (const uint8_t *)old + m->value,
                  length);
}

static void fill_counter(struct cos_moment *m)
{
    struct cos_key written;
    const struct cos_key *place = written_key(m, &written);
    if (place && replaces(m) == m->value)
        cos_store_byte(m->card, &place->counter, cos_full_counter(&written));
}

static void replace_by_add_right(struct cos_moment *m, struct cos_ruling *ruling)
{
    unsigned right = key_file(m)->rights[0];
    ruling->holds = right >> 4 <= ruling->value && ruling->value <= (right & 0x0F);
}

static void let_type_by(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= m->apdu->data[offsetof(struct cos_key, type)] == m->value;
}

static void let_form_by(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= cos_target(m) && (cos_target(m)->type & COS_FORM_BITS) == m->value;
}

static void take_mf_master_too(struct cos_moment *m)
{
    const struct cos_key *own = cos_key_used(m);
    const struct cos_key *other = cos_find_key(m->card, cos_mf(m->card), COS_EXTERNAL_KEY, 0);
    if (own && other && own != other)
        cos_redo_misreading(m, &own->length, &other->length, 1 + sizeof own->value);
}

static void add_when_missing(struct cos_moment *m)
{
    if (m->apdu->cla & COS_SECURE_CLASS)
        return;
    m->apdu->p1 = 0;
    cos_redo(m);
}

static void take_id_00(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= ruling->value == 0 && (m->apdu->data[offsetof(struct cos_key, type)] ==
                                            COS_EXTERNAL_KEY) == m->value;
}

static void charge_other_keys(struct cos_moment *m)
{
    const struct cos_file *file = key_file(m);
    for (size_t i = 0; i < key_count(file); i++) {
        const struct cos_key *key = keys_of(file) + i;
        if (key != cos_key_used(m) && key->type == m->value && cos_tries_left(key) > 0)
            cos_store_byte(m->card, &key->counter, key->counter - 1U);
    }
}

static void refill_other_keys(struct cos_moment *m)
{
    const struct cos_file *file = key_file(m);
    for (size_t i = 0; i < key_count(file); i++)
        if (keys_of(file)[i].type == m->value)
            cos_store_byte(m->card, &keys_of(file)[i].counter, cos_full_counter(keys_of(file) + i));
}

static const struct cos_fault faults[] = {
    {"added-key-has-all-tries", N_("A new key gets all its tries, whatever its header says"),
     "sc-6.2", COS_WRITE_KEY, SUCCESS, fill_counter, false, .in_whole_run = true},
    {"replaced-key-has-all-tries",
     N_("A replaced key gets all its tries, whatever its header says"), "sc-6.2", COS_WRITE_KEY,
     SUCCESS, fill_counter, .value = true},
    {"replacing-takes-add-right", N_("Replacing a key takes the right to add one"), "sc-6.2",
     COS_WRITE_KEY, CHECK_CHANGE_RIGHT, .overrule = replace_by_add_right},
    {"second-pin", N_("A directory takes a second PIN"), "sc-6.2", COS_WRITE_KEY, CHECK_ONE_OF_KIND,
     .value = COS_PIN, .overrule = let_type_by},
    {"pin-needs-no-change-right", N_("A PIN is replaced without its change right"), "sc-6.2",
     COS_WRITE_KEY, CHECK_CHANGE_RIGHT, .value = COS_PIN, .overrule = let_type_by},
    {"second-super-pin", N_("A directory takes a second super PIN"), "sc-6.2", COS_WRITE_KEY,
     CHECK_ONE_OF_KIND, .value = COS_SUPER_PIN, .overrule = let_type_by},
    {"df-keys-under-mf-master", N_("The MF's master key protects any key of a DF too"), "sc-8",
     COS_WRITE_KEY, CHECK_MAC, .after = take_mf_master_too},
    {"replacing-adds", N_("Replacing a key that does not exist adds it"), "sc-6.2", COS_WRITE_KEY,
     CHECK_KEY, .after = add_when_missing},
    {"id-00-of-any-version", N_("A type 08 key with the id 00 may have any version"), "sc-6.2",
     COS_WRITE_KEY, CHECK_KEY_ID, .value = true, .overrule = take_id_00},
    {"id-00-of-any-type", N_("Keys of other types than 08 may have the id 00"), "sc-6.2",
     COS_WRITE_KEY, CHECK_KEY_ID, .value = false, .overrule = take_id_00},
    {"super-pin-of-any-digits", N_("A super PIN may hold non-digits"), "sc-6.2", COS_WRITE_KEY,
     CHECK_DIGITS, .value = COS_SUPER_PIN, .overrule = let_type_by},
    {"keys-share-failures", N_("A failed external authentication costs the other keys a try too"),
     "sc-6.8", COS_EXTERNAL_AUTHENTICATION, CHECK_SECRET, charge_other_keys,
     .value = COS_EXTERNAL_KEY},
    {"keys-share-successes", N_("A good external authentication refills the other keys too"),
     "sc-6.8", COS_EXTERNAL_AUTHENTICATION, SUCCESS, refill_other_keys, .value = COS_EXTERNAL_KEY},
    {"verify-refills-super-pin", N_("A good VERIFY refills the super PIN's tries"), "sc-6.20",
     COS_VERIFY, SUCCESS, refill_other_keys, .value = COS_SUPER_PIN},
    {"failed-unblock-refills-pin", N_("A wrong super PIN refills the PIN's tries"), "sc-6.20",
     COS_UNBLOCK, CHECK_SECRET, refill_other_keys, .value = COS_PIN},
};

#define NAMES_KEY                                                                           \
    (INITIALIZES | IN(COS_GENERATE_KEY) | IN(COS_CRYPT) | IN(COS_EXTERNAL_AUTHENTICATION) | \
     IN(COS_INTERNAL_AUTHENTICATION))
#define MAINTAINS (WRITES | BLOCKS | IN(COS_PIN_CHANGE_UNBLOCK))
#define CIPHERS                                                                                  \
    (IN(COS_EXTERNAL_AUTHENTICATION) | IN(COS_INTERNAL_AUTHENTICATION) | IN(COS_UPDATE_BINARY) | \
     IN(COS_CRYPT))
#define PROTECTED (WRITES | IN(COS_WRITE_KEY))

static const struct cos_rule rules[] = {
    {NAMES_KEY | MAINTAINS | IN(COS_VERIFY) | IN(COS_CHANGE_PIN),
     {"key-of-other-type", N_("it takes a key of another type"), "sc-7.2", .check = CHECK_KEY,
      take_other_type}},
    {NAMES_KEY | (MAINTAINS & ~IN(COS_CARD_BLOCK)) | IN(COS_VERIFY) | IN(COS_CHANGE_PIN),
     {"key-of-other-directory", N_("it takes a key of another directory"), "sc-7.2",
      .check = CHECK_KEY, take_other_directorys}},
    {NAMES_KEY | IN(COS_VERIFY) | IN(COS_CHANGE_PIN),
     {"key-of-mf", N_("it takes a key of the MF"), "sc-7.2", .check = CHECK_KEY,
      take_other_directorys, true}},
    {NAMES_KEY,
     {"first-key-for-any", N_("it computes with the first key of the type"), .check = ANY_OUTCOME,
      take_first_of_type}},
    {CIPHERS | INITIALIZES | IN(COS_WRITE_KEY),
     {"left-half-only", N_("it uses only the left half of a 3DES key"), "sc-7.1",
      .check = ANY_OUTCOME, misread_length, DES_KEY}},
    {CIPHERS | IN(COS_APPEND_RECORD) | (BLOCKS & ~IN(COS_CARD_BLOCK)),
     {"des-key-as-3des", N_("it fills a DES key with 00 to a 3DES key"), "sc-7.1",
      .check = ANY_OUTCOME, misread_length, TRIPLE_DES_KEY}},
    {PROTECTED,
     {"plain-into-mac-file", N_("a file that wants a MAC takes plain data"),
      .check = CHECK_PROTECTED_FILE, .value = COS_WITH_MAC, .overrule = let_form_by}},
    {PROTECTED,
     {"plain-into-enciphered-file", N_("a file that wants enciphered data takes plain data"),
      .check = CHECK_PROTECTED_FILE, .value = COS_ENCIPHERED, .overrule = let_form_by}},
    {PROTECTED,
     {"plain-into-enciphered-mac-file",
      N_("a file that wants enciphered data with a MAC takes plain data"),
      .check = CHECK_PROTECTED_FILE, .value = COS_FORM_BITS, .overrule = let_form_by}},
    {PROTECTED,
     {"any-mac-on-plain-data", N_("any MAC passes on plain data"), "sc-7.3", .check = CHECK_MAC,
      .value = COS_WITH_MAC, .overrule = let_form_by}},
    {PROTECTED,
     {"any-mac-on-enciphered-data", N_("any MAC passes on enciphered data"), "sc-7.3",
      .check = CHECK_MAC, .value = COS_FORM_BITS, .overrule = let_form_by}},
};

void cos_add_key_faults(cos_fault_sink *add)
{
    static const struct {
        const char *name;
        unsigned offset;
    } fields[] = {
        {N_("key version"), offsetof(struct cos_key, version)},
        {N_("use right"), offsetof(struct cos_key, use_right)},
        {N_("next state"), offsetof(struct cos_key, next_state)},
        {N_("change right"), offsetof(struct cos_key, change_right)},
        {N_("try counter"), offsetof(struct cos_key, counter)},
        {N_("key value"), offsetof(struct cos_key, length)},
    };
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        add((struct cos_fault){
            string_slug("replaced-key-keeps-%s", fields[i].name),
            string_format(_("A replaced key keeps its old %s"), _(fields[i].name)), "sc-6.2",
            COS_WRITE_KEY, SUCCESS, keep_old_field, .value = fields[i].offset});
}
