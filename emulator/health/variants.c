#include "variants.h"

#include "card/layout.h"
#include "card/traits.h"
#include "text.h"

#include <pthread.h>
#include <string.h>

static struct variant variants[] = {
    {"hex-tags", N_("The tables' tags are read as hex: 57 is stored as 57"), HEX_TAGS,
     VERBATIM("read as hex")},
    {"ber-length", N_("The certificate's length is 81 B4"), BER_LENGTH, "81 B4"},
    {"sixteen-tries", N_("A key has 16 tries"), SIXTEEN_TRIES, "17th"},
    {"bare-mf", N_("The MF answers SELECT with no FCI"), BARE_MF, VERBATIM("bare 9000")},
    {"rich-fci", N_("Each FCI has further tags"), RICH_FCI, VERBATIM("more than the mandatory")},
    {"empty-cyclic-files", N_("The cyclic files come with no records"), EMPTY_CYCLIC_FILES,
     VERBATIM("no records")},
    {"full-indexes", N_("Each index record comes in use"), FULL_INDEXES,
     VERBATIM("every record in use")},
    {"other-status-words", N_("Where two status words are allowed, the card gives the other"),
     OTHER_STATUS_WORDS, VERBATIM("gives 6987")},
    {"other-check-order", N_("Of two things wrong with a command, the card names the other"),
     LAST_CHECK_ANSWERS, NULL},
    {"mac-errors-add-up", N_("A right MAC does not clear the count of wrong ones"),
     MAC_ERRORS_ADD_UP, NULL},
    {"answers-61xx", N_("Data comes by 61xx and GET RESPONSE"), ANSWERS_61XX, "61xx"},
    {"t0", N_("The card speaks T=0, with 61xx and 6Cxx"), SPEAKS_T0, "61xx"},
    {"other-key-ids", N_("The keys have other ids, which the profile gives"), OTHER_KEY_IDS, NULL},
    {"other-key-levels", N_("The keys have other levels, which the profile gives"),
     OTHER_KEY_LEVELS, NULL},
    {"children-only", N_("SELECT by FID reaches no parent or sibling"), SELECTS_CHILDREN_ONLY,
     VERBATIM("parent or sibling")},
    {"lock-refuses-select", N_("Under a lock, an EF is refused at its SELECT"), LOCK_REFUSES_SELECT,
     VERBATIM("refused at its SELECT")},
    {"lock-ends-rights", N_("A block or an unblock ends the rights and the current EF"),
     LOCK_ENDS_RIGHTS, NULL},
    {"challenge-waits", N_("A challenge outlasts commands that do not use it"), CHALLENGE_WAITS,
     NULL},
    {"three-unblock-tries", N_("Three wrong MACs to APPLICATION UNBLOCK lock for good"),
     THREE_UNBLOCK_TRIES, NULL},
    {"permanent-lock-refuses-all",
     N_("A permanent lock also refuses GET CHALLENGE and EXTERNAL AUTHENTICATION"),
     PERMANENT_LOCK_REFUSES_ALL, VERBATIM("GET CHALLENGE gives 9303")},
    {"permanent-lock-checked-last",
     N_("Under a permanent lock, a command that is wrong in another way too is refused for that"),
     PERMANENT_LOCK_CHECKED_LAST, VERBATIM("another fault of a command")},
    {"untidy-data",
     N_("Junk follows each text, the certificate is filler, and blank files hold FF"), UNTIDY_DATA,
     NULL},
    {"other-serial", N_("The card has other historical bytes, and so other keys"), OTHER_SERIAL,
     NULL},
    {"ats-in-atr", N_("The ATR holds the whole ATS, as some readers give it"), ATS_IN_ATR, NULL},
    {"cut-costs-mac-try", N_("A cut in a write with a MAC counts as a wrong MAC"),
     CUT_COSTS_MAC_TRY, NULL},
    {"card-block-by-mf-key", N_("Under any DF, CARD BLOCK takes a MAC under STK_MF"),
     CARD_BLOCK_BY_MF_KEY, VERBATIM("a MAC under STK_MF")},
    {"all", N_("All the other variants at once"), ~0U, VERBATIM("read as hex")},
};

size_t variant_count(void)
{
    return COUNT_OF(variants);
}

static void find_descriptions(void)
{
    for (size_t i = 0; i < COUNT_OF(variants); i++)
        variants[i].description = _(variants[i].description);
}

const struct variant *variant_at(size_t index)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_descriptions);
    return &variants[index];
}

const struct variant *variant_find(const char *name, struct problem *problem)
{
    struct nearest_name nearest = {.word = name};
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        if (strcmp(variants[i].name, name) == 0)
            return variant_at(i);
        nearest_name_offer(&nearest, variants[i].name);
    }
    problem_set(
        problem,
        _("unknown variant '%s'; the nearest is %s, and 'rhctest list --variants' shows them all"),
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
