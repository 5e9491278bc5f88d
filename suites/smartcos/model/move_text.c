/* A move as a word of --steps: VERB/FLAW/SEED. */
#include "moves.h"

#include <string.h>

static const char *const verbs[SC_FIRST_SUBJECT] = {
    "home",   "mf",   "df",    "power",          "reset",        "state",     "open", "search",
    "glance", "look", "money", "lower-counters", "test-counter", "old-proof", "load", "purchase"};

static const char *const flaws[SC_FLAWS] = {"right",  "secret", "stale",   "p1",        "p2",
                                            "length", "class",  "current", "unfetched", "cut"};

static const char *name_of_verb(size_t verb)
{
    return verb < SC_FIRST_SUBJECT ? verbs[verb] : sc_subjects[verb - SC_FIRST_SUBJECT].name;
}

static void write_move(FILE *out, const void *any)
{
    const struct sc_move *move = any;
    fprintf(out, "%s/%s/%u", name_of_verb(move->verb), flaws[move->flaw], move->seed);
}

static bool read_move(char *word, void *any)
{
    char *flaw = strchr(word, '/');
    char *seed = flaw ? strchr(flaw + 1, '/') : NULL;
    struct sc_move move = {0};
    uint64_t number = 0;
    if (!seed || !string_to_number(seed + 1, 0, UINT16_MAX, &number))
        return false;
    *flaw++ = *seed = '\0';
    while (move.verb < SC_FIRST_SUBJECT + sc_subject_count &&
           strcmp(word, name_of_verb(move.verb)) != 0)
        move.verb++;
    while (move.flaw < SC_FLAWS && strcmp(flaw, flaws[move.flaw]) != 0)
        move.flaw++;
    move.seed = (uint16_t)number;
    *(struct sc_move *)any = move;
    return move.verb < SC_FIRST_SUBJECT + sc_subject_count && move.flaw < SC_FLAWS;
}

const struct move_format sc_move_format = {sizeof(struct sc_move), write_move, read_move};

bool sc_check_steps(const char *steps, struct problem *problem)
{
    return steps_are_valid(&sc_move_format, steps, problem);
}
