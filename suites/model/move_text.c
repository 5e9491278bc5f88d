#include "move_text.h"

#include "text.h"

#include <string.h>

static const char *const verb_names[VERBS] = {
    "df",
    "df-name",
    "df-02",
    "ef",
    "ef-02",
    "auth",
    "auth-v2",
    "no-data",
    "rid",
    "next",
    "power",
    "reset",
    "challenge",
    "internal",
    "block",
    "unblock",
    "read-binary",
    "read-record",
    "read-tag",
    "update-binary",
    "update-binary-mac",
    "update-record",
    "write-record",
    "erase-record",
};

static const char *const flaw_names[FLAWS] = {
    "",      "class",      "parameter", "length",   "missing", "seal",
    "used",  "replaced",   "version",   "tag",      "plain",   "other-parameter",
    "empty", "addressing", "short",     "one-byte",
};

/* NULL if the verb has no such target, or takes a number. */
static const char *target_name(enum verb verb, unsigned target)
{
    if (verb <= GO_BY_P1_02)
        return target < DF_COUNT ? dfs[target].name : NULL;
    if (verb <= OPEN_BY_P1_02)
        return target < EF_COUNT ? strchr(efs[target].name, '/') + 1 : NULL;
    return verb <= AUTHENTICATE_SECOND_VERSION && target < KEY_COUNT ? key_name(target) : NULL;
}

static bool names_no_file(struct move move)
{
    return move.verb <= OPEN_BY_P1_02 && move.flaw == NOT_THERE;
}

static void write_move(FILE *out, const void *value)
{
    const struct move *move = value;
    fputs(verb_names[move->verb], out);
    if (target_name(move->verb, move->target) && !names_no_file(*move))
        fprintf(out, ":%s", target_name(move->verb, move->target));
    else if (move->verb >= FIRST_FILE_VERB)
        fprintf(out, ":%u", move->target);
    if (move->flaw != NO_FLAW)
        fprintf(out, "+%s", flaw_names[move->flaw]);
    if (move->byte)
        fprintf(out, ":%u", move->byte);
}

/* Ends the text at the mark, and returns what follows it, or "". */
static char *split_at(char *text, char mark)
{
    char *at = text + strcspn(text, (const char[]){mark, '\0'});
    if (!*at)
        return at;
    *at = '\0';
    return at + 1;
}

static size_t place_of(const char *word, const char *const *names, size_t count)
{
    size_t place = 0;
    while (place < count && strcmp(word, names[place]) != 0)
        place++;
    return place;
}

static bool read_target(const char *word, struct move *move)
{
    uint64_t number = 0;
    if (names_no_file(*move))
        return !word[0];
    if (move->verb >= FIRST_FILE_VERB) {
        bool is_number = string_to_number(word, 0, LAST_IN_FILE, &number);
        move->target = (uint16_t)number;
        return is_number;
    }
    while (target_name(move->verb, move->target) &&
           strcmp(word, target_name(move->verb, move->target)) != 0)
        move->target++;
    return target_name(move->verb, 0) ? target_name(move->verb, move->target) != NULL : !word[0];
}

static bool read_wrong_byte(const char *word, struct move *move)
{
    uint64_t byte = 0;
    if (word[0] &&
        (move->flaw != WRONG_SEAL || !string_to_number(word, 1, seal_length(move->verb), &byte)))
        return false;
    move->byte = (uint8_t)byte;
    return true;
}

static bool read_move(char *text, void *value)
{
    struct move *move = value;
    char *flaw = split_at(text, '+');
    const char *byte = split_at(flaw, ':');
    const char *target = split_at(text, ':');
    *move = MOVE(place_of(text, verb_names, VERBS), place_of(flaw, flaw_names, FLAWS), 0);
    return move->verb < VERBS && move->flaw < FLAWS && verb_can_have(move->verb, move->flaw) &&
           read_target(target, move) && read_wrong_byte(byte, move);
}

const struct move_format health_move_format = {sizeof(struct move), write_move, read_move};

bool check_steps(const char *text, struct problem *problem)
{
    return steps_are_valid(&health_move_format, text, problem);
}
