#include "profile.h"

#include "files.h"
#include "hex.h"
#include "ini_file.h"
#include "rig.h"
#include "target.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    DEFAULT_RIG_TIMEOUT = 60,
    DEFAULT_PULLS = 3,
    LARGEST_COUNT = 1000000,
};

struct parser {
    struct profile *profile;
    bool in_key_file;
    key_set own_levels; /* keys whose levels `default` leaves alone */
    struct string_list seen;
};

static bool set_string(char **field, const char *value)
{
    free(*field);
    *field = string_copy(value);
    return true;
}

static bool set_name(struct parser *parser, const char *value, struct problem *problem)
{
    (void)problem;
    return set_string(&parser->profile->name, value);
}

static bool check_family(struct parser *parser, const char *value, struct problem *problem)
{
    const struct scheme *chosen = parser->profile->family->scheme;
    const struct family *named = family_find(value, problem);
    return named &&
           (named->scheme == chosen ||
            problem_set(problem,
                        _("this profile is for the family %s, and --family says %s; leave one out"),
                        value, chosen->family));
}

static bool set_card_factor(struct parser *parser, const char *value, struct problem *problem)
{
    struct profile *profile = parser->profile;
    if (profile->family->keys->card_factor_length == 0)
        return problem_set(problem, _("this card family has no card factor; remove the line"));
    profile->has_card_factor = true;
    return hex_read_exactly(value, profile->card_factor, profile->family->keys->card_factor_length,
                            "card_factor", problem);
}

static bool set_erase(struct parser *parser, const char *value, struct problem *problem)
{
    static const char *const words[] = {"no", "yes", "false", "true", "否", "是"};
    if (!parser->profile->family->can_erase)
        return problem_set(problem, _("no command erases a card of this family; remove the line"));
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(value, words[i]) == 0) {
            parser->profile->erases = i % 2;
            return true;
        }
    return problem_set(problem, _("erase is neither yes nor no; write one of them"));
}

static bool set_provider(struct parser *parser, const char *value, struct problem *problem)
{
    parser->profile->uses_sam = strcasecmp(value, "sam") == 0;
    if (parser->profile->uses_sam && !parser->profile->family->keys->open_sam)
        return problem_set(problem, _("this card family has no SAM; write software"));
    return parser->profile->uses_sam || strcasecmp(value, "software") == 0 ||
           problem_set(problem, _("unknown provider; write software or sam"));
}

static bool set_key_file(struct parser *parser, const char *value, struct problem *problem)
{
    (void)problem;
    return set_string(&parser->profile->key_file, value);
}

static bool read_levels(const struct parser *parser, const char *value, uint8_t *levels,
                        struct problem *problem)
{
    unsigned most = parser->profile->family->keys->most_levels;
    uint64_t number = 0;
    if (!string_to_number(value, 0, most, &number))
        return problem_set(problem, _("these are no levels; write a number from 0 to %u"), most);
    *levels = (uint8_t)number;
    return true;
}

static bool set_default_levels(struct parser *parser, const char *value, struct problem *problem)
{
    struct key_catalog *catalog = &parser->profile->catalog;
    uint8_t levels = 0;
    if (!read_levels(parser, value, &levels, problem))
        return false;
    for (size_t key = 0; key < catalog->count; key++)
        if (!(parser->own_levels & KEY(key)))
            catalog->keys[key].levels = levels;
    return true;
}

static bool set_sam_target(struct parser *parser, const char *value, struct problem *problem)
{
    struct target target;
    return target_parse(value, &target, problem) && set_string(&parser->profile->sam_target, value);
}

static bool set_sam_versions(struct parser *parser, const char *value, struct problem *problem)
{
    struct profile *profile = parser->profile;
    unsigned most = profile->family->keys->most_sam_version;
    char *list = string_copy(value);
    for (char *comma = strchr(list, ','); comma; comma = strchr(comma, ','))
        *comma = ' ';
    bool valid = hex_decode(list, profile->sam_versions, sizeof profile->sam_versions,
                            &profile->sam_version_count) &&
                 profile->sam_version_count <= size_min(most, sizeof profile->sam_versions);
    free(list);
    for (size_t i = 0; valid && i < profile->sam_version_count; i++)
        valid = profile->sam_versions[i] >= FIRST_KEY_VERSION && profile->sam_versions[i] <= most;
    return valid ||
           problem_set(problem, _("these are no versions; write some of 01 to %02X, as in 01 02"),
                       most);
}

static bool set_restore(struct parser *parser, const char *value, struct problem *problem)
{
    (void)problem;
    return set_string(&parser->profile->restore, value);
}

static bool set_tear(struct parser *parser, const char *value, struct problem *problem)
{
    (void)problem;
    return set_string(&parser->profile->tear, value);
}

static bool set_tear_recovery(struct parser *parser, const char *value, struct problem *problem)
{
    (void)problem;
    return set_string(&parser->profile->tear_recovery, value);
}

static bool set_count(unsigned *field, const char *value, const char *unit, struct problem *problem)
{
    uint64_t count = 0;
    if (!string_to_number(value, 1, LARGEST_COUNT, &count))
        return problem_set(problem, _("write whole %s here, from 1 to %d"), unit, LARGEST_COUNT);
    *field = (unsigned)count;
    return true;
}

static bool set_rig_timeout(struct parser *parser, const char *value, struct problem *problem)
{
    return set_count(&parser->profile->rig_timeout, value, _("seconds"), problem);
}

static bool set_rig_steps(struct parser *parser, const char *value, struct problem *problem)
{
    return set_count(&parser->profile->rig_steps, value, _("steps"), problem);
}

static bool set_rig_pulls(struct parser *parser, const char *value, struct problem *problem)
{
    return set_count(&parser->profile->rig_pulls, value, _("pulls"), problem);
}

static bool set_read_limit(struct parser *parser, const char *value, struct problem *problem)
{
    return set_count(&parser->profile->read_ms, value, _("milliseconds"), problem);
}

static bool set_write_limit(struct parser *parser, const char *value, struct problem *problem)
{
    return set_count(&parser->profile->write_ms, value, _("milliseconds"), problem);
}

static const struct setting {
    const char *section;
    const char *name;
    bool (*set)(struct parser *parser, const char *value, struct problem *problem);
    bool verbatim; /* a name, path or command, whose full-width characters are meant */
} settings[] = {
    {"card", "family", check_family, false},
    {"card", "name", set_name, true},
    {"card", "card_factor", set_card_factor, false},
    {"card", "erase", set_erase, false},
    {"keys", "provider", set_provider, false},
    {"keys", "file", set_key_file, true},
    {"key-levels", "default", set_default_levels, false},
    {"sam", "target", set_sam_target, true},
    {"sam", "versions", set_sam_versions, false},
    {"rig", "restore", set_restore, true},
    {"rig", "tear", set_tear, true},
    {"rig", "tear_recovery", set_tear_recovery, true},
    {"rig", "timeout", set_rig_timeout, false},
    {"rig", "steps", set_rig_steps, false},
    {"rig", "pulls", set_rig_pulls, false},
    {"limits", "read_ms", set_read_limit, false},
    {"limits", "write_ms", set_write_limit, false},
};

static bool set_key_value(struct parser *parser, size_t key, uint8_t version, const char *value,
                          struct problem *problem)
{
    struct profile *profile = parser->profile;
    /* Not realloc, which would leave the keys behind unwiped. */
    struct profile_key *keys = memory_new((profile->key_count + 1) * sizeof *keys);
    for (size_t i = 0; i < profile->key_count; i++)
        keys[i] = profile->keys[i];
    bytes_wipe(profile->keys, profile->key_count * sizeof *keys);
    free(profile->keys);
    profile->keys = keys;
    struct profile_key *added = &keys[profile->key_count++];
    added->key = key;
    added->version = version;
    const struct key_spec *spec = &profile->catalog.keys[key];
    return hex_read_exactly(value, added->value, spec->length, spec->name, problem);
}

static bool set_key_id(struct parser *parser, size_t key, uint8_t version, const char *value,
                       struct problem *problem)
{
    (void)version;
    uint8_t *id = &parser->profile->catalog.keys[key].id;
    return hex_read_exactly(value, id, 1, _("the id"), problem) &&
           parser->profile->family->keys->check_id(*id, problem);
}

static bool set_key_levels(struct parser *parser, size_t key, uint8_t version, const char *value,
                           struct problem *problem)
{
    (void)version;
    parser->own_levels |= KEY(key);
    return read_levels(parser, value, &parser->profile->catalog.keys[key].levels, problem);
}

static const struct section {
    const char *name;
    /* For the sections whose names are keys. */
    bool (*set_key)(struct parser *parser, size_t key, uint8_t version, const char *value,
                    struct problem *problem);
} sections[] = {
    {"card", NULL},          {"keys", set_key_value},
    {"key-ids", set_key_id}, {"key-levels", set_key_levels},
    {"sam", NULL},           {"rig", NULL},
    {"limits", NULL},
};

/* A name is quoted only as far as it cannot be a key's value, typed in the wrong place. */
static int quotable_length(const char *name)
{
    enum { MOST_HEX_DIGITS = 6, LONGEST = 40 };
    size_t run = 0;
    size_t at = 0;
    for (; name[at] && name[at] != ' ' && at < LONGEST; at++) {
        run = hex_digit(name[at]) >= 0 ? run + 1 : 0;
        if (run > MOST_HEX_DIGITS)
            return (int)(at + 1 - run);
    }
    return (int)at;
}

/* Whether the family has any use for the settings of this section. */
static bool section_applies(const struct family *family, const char *name)
{
    const struct key_system *keys = family->keys;
    return (strcmp(name, "key-ids") != 0 || keys->check_id) &&
           (strcmp(name, "key-levels") != 0 || keys->most_levels > 0) &&
           (strcmp(name, "sam") != 0 || keys->open_sam) &&
           (strcmp(name, "limits") != 0 || family->advice.limits);
}

static const struct section *find_section(const struct parser *parser, const char *name,
                                          struct problem *problem)
{
    struct nearest_name nearest = {.word = name};
    if (parser->in_key_file && name[0] && strcasecmp(name, "keys") != 0) {
        problem_set(problem,
                    _("a key file holds the section [keys] only; move [%.*s] to the profile"),
                    quotable_length(name), name);
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (strcasecmp(parser->in_key_file ? "keys" : name, sections[i].name) == 0)
            return &sections[i];
        nearest_name_offer(&nearest, sections[i].name);
    }
    if (name[0])
        problem_set(problem, _("unknown section [%.*s]; the nearest is [%s]"),
                    quotable_length(name), name, nearest.name);
    else
        problem_set(
            problem,
            _("this line stands before any section; put a heading such as [keys] above it"));
    return NULL;
}

static bool is_first(struct parser *parser, const char *section, const char *name, unsigned version,
                     struct problem *problem)
{
    size_t before = parser->seen.count;
    char *full_name = string_format("%s %s %u", section, name, version);
    string_list_add(&parser->seen, full_name);
    free(full_name);
    return parser->seen.count > before ||
           problem_set(problem, _("%s is set twice under [%s]; remove one"), name, section);
}

/* NAME, or under [keys] NAME.VERSION. False if `name` is not this key's. */
static bool names_key(const char *name, const struct key_spec *spec, bool takes_version,
                      uint8_t *version)
{
    size_t length = strlen(spec->name);
    size_t found = 0;
    *version = FIRST_KEY_VERSION;
    if (strncasecmp(name, spec->name, length) != 0)
        return false;
    return !name[length] || (takes_version && name[length] == '.' &&
                             hex_decode(name + length + 1, version, 1, &found) && found == 1);
}

static bool has_key_versions(const struct key_catalog *catalog)
{
    for (size_t key = 0; key < catalog->count; key++)
        if (catalog->keys[key].has_versions)
            return true;
    return false;
}

static bool take_setting(struct parser *parser, const struct section *section,
                         const struct ini_entry *entry, const char *narrow_value,
                         struct problem *problem)
{
    const struct key_catalog *catalog = &parser->profile->catalog;
    struct nearest_name nearest = {.word = entry->name};
    for (const struct setting *setting = settings; setting < settings + COUNT_OF(settings);
         setting++) {
        if (strcmp(setting->section, section->name) != 0)
            continue;
        if (strcasecmp(entry->name, setting->name) == 0)
            return is_first(parser, section->name, setting->name, 0, problem) &&
                   (entry->value[0] ||
                    problem_set(problem, _("%s has no value; give one, or remove the line"),
                                setting->name)) &&
                   setting->set(parser, setting->verbatim ? entry->value : narrow_value, problem);
        nearest_name_offer(&nearest, setting->name);
    }
    for (size_t key = 0; section->set_key && key < catalog->count; key++) {
        uint8_t version = 0;
        if (names_key(entry->name, &catalog->keys[key],
                      section->set_key == set_key_value && has_key_versions(catalog), &version))
            return is_first(parser, section->name, catalog->keys[key].name, version, problem) &&
                   section->set_key(parser, key, version, narrow_value, problem);
        nearest_name_offer(&nearest, catalog->keys[key].name);
    }
    return problem_set(problem, _("unknown name '%.*s' under [%s]; the nearest is %s"),
                       quotable_length(entry->name), entry->name, section->name, nearest.name);
}

static bool take_entry(void *context, const struct ini_entry *entry, struct problem *problem)
{
    const struct section *section = find_section(context, entry->section, problem);
    if (!section || !entry->name)
        return section != NULL;
    const struct family *family = ((struct parser *)context)->profile->family;
    if (!section_applies(family, section->name))
        return problem_set(problem,
                           _("[%s] does not apply to the card family %s; remove that section"),
                           section->name, family->scheme->family);
    char *narrow_value = text_narrow(string_copy(entry->value));
    bool taken = take_setting(context, section, entry, narrow_value, problem);
    bytes_wipe(narrow_value, strlen(entry->value));
    free(narrow_value);
    return taken;
}

/* An empty one would put the public test keys in the place of the card's, in silence. */
static bool read_key_file(struct parser *parser, struct problem *problem)
{
    char *path = path_join(parser->profile->folder, parser->profile->key_file);
    size_t settings_before = parser->seen.count;
    parser->in_key_file = true;
    bool read =
        ini_read_file(path, take_entry, parser, problem) &&
        (parser->seen.count > settings_before ||
         problem_set(problem, _("%s holds no key; fill it in, or remove the line that names it"),
                     path));
    free(path);
    return read;
}

static bool finish(struct parser *parser, bool read, const char *origin, struct problem *problem)
{
    struct profile *profile = parser->profile;
    if (read && profile->key_file)
        read = read_key_file(parser, problem) ||
               problem_prefix(problem, _("the key file of %s: "), origin);
    string_list_free(&parser->seen);
    if (read && profile->uses_sam && !profile->sam_target)
        return problem_set(problem, _("%s: provider = sam needs a target under [sam]"), origin);
    if (read && profile->tear_recovery && !profile->tear)
        return problem_set(problem, _("%s: tear_recovery needs a tear command under [rig]"),
                           origin);
    return read;
}

static bool note_family(void *found, const struct ini_entry *entry, struct problem *problem)
{
    if (!entry->name || strcasecmp(entry->section, "card") != 0 ||
        strcasecmp(entry->name, "family") != 0)
        return true;
    char *name = text_narrow(string_copy(entry->value));
    *(const struct family **)found = family_find(name, problem);
    free(name);
    return false;
}

const struct family *profile_family(const char *text)
{
    const struct family *family = NULL;
    struct problem unheard = {""};
    if (text)
        ini_read_text(text, "", note_family, &family, &unheard);
    return family ? family : family_default();
}

void profile_init(struct profile *profile, const struct family *family)
{
    *profile = (struct profile){.family = family,
                                .folder = string_copy("."),
                                .catalog = *family->keys->catalog,
                                .rig_timeout = DEFAULT_RIG_TIMEOUT,
                                .rig_steps = DEFAULT_MOST_STEPS,
                                .rig_pulls = DEFAULT_PULLS};
}

bool profile_read_file_text(struct profile *profile, const char *text, const char *path,
                            struct problem *problem)
{
    free(profile->folder);
    profile->folder = path_folder(path);
    return profile_read_text(profile, text, path, problem);
}

bool profile_read_text(struct profile *profile, const char *text, const char *origin,
                       struct problem *problem)
{
    struct parser parser = {.profile = profile};
    return finish(&parser, ini_read_text(text, origin, take_entry, &parser, problem), origin,
                  problem);
}

void profile_free(struct profile *profile)
{
    bytes_wipe(profile->keys, profile->key_count * sizeof *profile->keys);
    free(profile->keys);
    free(profile->folder);
    free(profile->name);
    free(profile->key_file);
    free(profile->sam_target);
    free(profile->restore);
    free(profile->tear);
    free(profile->tear_recovery);
    *profile = (struct profile){0};
}
