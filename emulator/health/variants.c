#include "variants.h"

#include "card/layout.h"
#include "card/traits.h"
#include "text.h"

#include <string.h>

static const struct variant variants[] = {
    {"hex-tags", "The tables' tags are read as hex: 57 is stored as 57", HEX_TAGS, "read as hex"},
    {"ber-length", "The certificate's length is 81 B4", BER_LENGTH, "81 B4"},
    {"sixteen-tries", "A key has 16 tries", SIXTEEN_TRIES, "17th"},
    {"bare-mf", "The MF answers SELECT with no FCI", BARE_MF, "bare 9000"},
    {"rich-fci", "Each FCI has further tags", RICH_FCI, "more than the mandatory"},
    {"empty-cyclic-files", "The cyclic files come with no records", EMPTY_CYCLIC_FILES,
     "no records"},
    {"full-indexes", "Each index record comes in use", FULL_INDEXES, "every record in use"},
    {"other-status-words", "Where two status words are allowed, the card gives the other",
     OTHER_STATUS_WORDS, "gives 6987"},
    {"other-check-order", "Of two things wrong with a command, the card names the other",
     LAST_CHECK_ANSWERS, NULL},
    {"mac-errors-add-up", "A right MAC does not clear the count of wrong ones", MAC_ERRORS_ADD_UP,
     NULL},
    {"answers-61xx", "Data comes by 61xx and GET RESPONSE", ANSWERS_61XX, "61xx"},
    {"t0", "The card speaks T=0, with 61xx and 6Cxx", SPEAKS_T0, "61xx"},
    {"other-key-ids", "The keys have other ids, which the profile gives", OTHER_KEY_IDS, NULL},
    {"other-key-levels", "The keys have other levels, which the profile gives", OTHER_KEY_LEVELS,
     NULL},
    {"children-only", "SELECT by FID reaches no parent or sibling", SELECTS_CHILDREN_ONLY,
     "parent or sibling"},
    {"lock-refuses-select", "Under a lock, an EF is refused at its SELECT", LOCK_REFUSES_SELECT,
     "refused at its SELECT"},
    {"lock-ends-rights", "A block or an unblock ends the rights and the current EF",
     LOCK_ENDS_RIGHTS, NULL},
    {"challenge-waits", "A challenge outlasts commands that do not use it", CHALLENGE_WAITS, NULL},
    {"three-unblock-tries", "Three wrong MACs to APPLICATION UNBLOCK lock for good",
     THREE_UNBLOCK_TRIES, NULL},
    {"permanent-lock-refuses-all",
     "A permanent lock also refuses GET CHALLENGE and EXTERNAL AUTHENTICATION",
     PERMANENT_LOCK_REFUSES_ALL, "GET CHALLENGE gives 9303"},
    {"permanent-lock-checked-last",
     "Under a permanent lock, a command that is wrong in another way too is refused for that",
     PERMANENT_LOCK_CHECKED_LAST, "another fault of a command"},
    {"untidy-data", "Junk follows each text, the certificate is filler, and blank files hold FF",
     UNTIDY_DATA, NULL},
    {"other-serial", "The card has other historical bytes, and so other keys", OTHER_SERIAL, NULL},
    {"ats-in-atr", "The ATR holds the whole ATS, as some readers give it", ATS_IN_ATR, NULL},
    {"cut-costs-mac-try", "A cut in a write with a MAC counts as a wrong MAC", CUT_COSTS_MAC_TRY,
     NULL},
    {"all", "All the other variants at once", ~0U, "read as hex"},
};

size_t variant_count(void)
{
    return COUNT_OF(variants);
}

const struct variant *variant_at(size_t index)
{
    return &variants[index];
}

const struct variant *variant_find(const char *name, struct problem *problem)
{
    struct nearest_name nearest = {.word = name};
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        if (strcmp(variants[i].name, name) == 0)
            return &variants[i];
        nearest_name_offer(&nearest, variants[i].name);
    }
    problem_set(
        problem,
        "unknown variant '%s'; the nearest is %s, and 'rhctest list --variants' shows them all",
        name, nearest.name);
    return NULL;
}

char *variant_profile(unsigned traits)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    for (const struct key_entry *key = card_keys; key < card_keys + CARD_KEYS; key++) {
        if (traits & OTHER_KEY_IDS)
            fprintf(out, "[key-ids]\n%s = %02X\n", key->name, key_id(key, traits));
        if (traits & OTHER_KEY_LEVELS)
            fprintf(out, "[key-levels]\n%s = %u\n", key->name, key_levels(key, traits));
    }
    return string_stream_close(&text);
}
