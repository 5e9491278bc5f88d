#include "cos_variants.h"

#include "cos/traits.h"
#include "text.h"

#include <string.h>

static const struct named_variant variants[] = {
    [SHORT_ATR] = {"short-atr", N_("The ATR starts 3B 6C, and has 8 serial bytes"), NULL},
    [ATR_FILE_REPLACES_ALL] = {"atr-file-replaces-all",
                               N_("An ATR file replaces all the historical bytes"), NULL},
    [LONG_ATR_FILE] = {"long-atr-file", N_("An ATR file may have up to 11 bytes"), NULL},
    [SMALL_MEMORY] = {"small-memory", N_("The card has 8K of memory"), NULL},
    [FOUR_TRANSPORT_TRIES] = {"four-transport-tries",
                              N_("The fourth wrong transport code locks the card"), NULL},
    [BLANK_REFUSES_CHALLENGE] = {"blank-refuses-challenge",
                                 N_("A blank card refuses GET CHALLENGE"),
                                 VERBATIM("A blank card gives no challenge")},
    [CREATION_KEEPS_SELECTION] = {"creation-keeps-selection",
                                  N_("CREATE FILE leaves the selection as it is"),
                                  VERBATIM("Creating a file leaves the selection")},
    [ANY_CREATION_ORDER] = {"any-creation-order", N_("Files may be created in any order"), NULL},
    [SECOND_END_TAKEN] = {"second-end-taken", N_("A directory may be ended twice"),
                          VERBATIM("A second end of creation is taken")},
    [ONE_OPEN_DF] = {"one-open-df", N_("No DF is created while another has not ended"), NULL},
    [RIGHTS_WAIT_FOR_MF] = {"rights-wait-for-mf",
                            N_("A DF's rights apply only once the MF has ended too"),
                            VERBATIM("A DF's rights apply only once the MF has ended too")},
    [PLAIN_BEFORE_END] = {"plain-before-end",
                          N_("Until the rights apply, a protected file takes plain writes"),
                          VERBATIM("Plain writes pass before the end")},
    [FILLER_FF] = {"filler-ff", N_("A new file is filled with FF"), NULL},
    [FIXED_FILES_COME_FULL] = {"fixed-files-come-full", N_("A new fixed file has all its records"),
                               VERBATIM("A new fixed file has all its records")},
    [TYPE_BITS_REVERSED] = {"type-bits-reversed",
                            N_("In a file's type, 80 asks for a MAC and 40 for enciphering"),
                            VERBATIM("In a file's type, 80 asks for a MAC and 40 for enciphering")},
    [SECURE_INTO_PLAIN_BINARY] = {"secure-into-plain-binary",
                                  N_("A plain binary file also takes enciphered data with a MAC"),
                                  VERBATIM("A plain file takes enciphered data with a MAC")},
    [SECURE_INTO_PLAIN_KEYS] = {"secure-into-plain-keys",
                                N_("A plain key file also takes enciphered keys with a MAC"),
                                VERBATIM("A plain file takes enciphered data with a MAC")},
    [UPDATES_CYCLIC_RECORDS] = {"updates-cyclic-records",
                                N_("UPDATE RECORD replaces a record of a cyclic file"),
                                VERBATIM("UPDATE RECORD works on a cyclic file")},
    [RESIZES_RECORDS] = {"resizes-records",
                         N_("UPDATE RECORD may give a variable record a new length"),
                         VERBATIM("A variable record can get a new length")},
    [READ_MOVES_RECORD] = {"read-moves-record", N_("A read by number makes that record current"),
                           VERBATIM("An access by number moves the current record")},
    [WRITE_MOVES_RECORD] = {"write-moves-record", N_("A write makes that record current"),
                            VERBATIM("An access by number moves the current record")},
    [FREE_LENGTH_BYTE] = {"free-length-byte",
                          N_("A variable record takes only its own length of the file"),
                          VERBATIM("A variable record takes only its length")},
    [DATA_AT_ONCE] = {"data-at-once", N_("With Le, the data comes at once and not by 61xx"), NULL},
    [RECORD_AT_ONCE] = {"record-at-once", N_("READ RECORD with Le 00 gives the record at once"),
                        VERBATIM("READ RECORD with Le 00 gives the record")},
    [OWN_CLASS_GIVES_6D00] = {"own-class-gives-6d00",
                              N_("A command in another of the card's five classes gives 6D00"),
                              VERBATIM("A command in another of the card's classes gives 6D00")},
    [DF_FROM_MF_ONLY] = {"df-from-mf-only", N_("A DF is selected by its FID from the MF only"),
                         VERBATIM("A DF is selected by FID from the MF only")},
    [EF_BY_P1_00] = {"ef-by-p1-00", N_("SELECT with P1 00 finds an EF too"),
                     VERBATIM("An EF is selected with P1 00 too")},
    [BARE_EF] = {"bare-ef", N_("An EF answers SELECT with no FCI"), NULL},
    [PARTIAL_NAMES] = {"partial-names", N_("SELECT takes the leading part of a name"),
                       VERBATIM("SELECT takes the leading part of a name")},
    [MORE_FCI_TAGS] = {"more-fci-tags", N_("Each FCI has further tags"), NULL},
    [INTERNAL_FILES_SELECTABLE] = {"internal-files-selectable",
                                   N_("The key file and the account can be selected"),
                                   VERBATIM("The key file or the account can be selected")},
    [RESELECTION_KEEPS_STATE] = {"reselection-keeps-state",
                                 N_("Selecting the current DF keeps its state and PIN"),
                                 VERBATIM("Selecting the current DF keeps its state")},
    [SELECTION_CLEARS_MF_STATE] = {"selection-clears-mf-state",
                                   N_("Selecting the MF clears its state and PIN"),
                                   VERBATIM("Selecting the MF clears its state")},
    [HIGH_STATE_ZERO] = {"high-state-zero",
                         N_("GET CARDDATA gives the state with 0 in the high half"),
                         VERBATIM("GET CARDDATA has 0 in the state's high half")},
    [MF_PIN_COUNTS] = {"mf-pin-counts", N_("The MF's PIN counts in a DF"),
                       VERBATIM("The MF's PIN counts in a DF")},
    [WRONG_VERIFY_CLEARS] = {"wrong-verify-clears",
                             N_("A wrong VERIFY clears the state and the PIN"),
                             VERBATIM("A wrong PIN clears the state")},
    [CHANGE_PIN_VERIFIES] = {"change-pin-verifies",
                             N_("CHANGE PIN sets the state and the PIN, as VERIFY does"),
                             VERBATIM("CHANGE PIN sets the state, as VERIFY does")},
    [EMPTY_VERIFY_9000] = {"empty-verify-9000",
                           N_("VERIFY with no data gives 9000, and grants nothing"), NULL},
    [CHANGE_PIN_NEEDS_CHANGE_RIGHT] = {"change-pin-needs-change-right",
                                       N_("CHANGE PIN needs the change right too"),
                                       VERBATIM("CHANGE PIN needs the change right too")},
    [UNBLOCKS_ONLY_LOCKED_PIN] = {"unblocks-only-locked-pin", N_("UNBLOCK takes only a locked PIN"),
                                  VERBATIM("UNBLOCK takes only a locked PIN")},
    [CRYPT_AT_F6] = {"crypt-at-f6", N_("CRYPT has the INS F6"), VERBATIM("CRYPT has the INS F6")},
    [DECIPHERS_WHOLE_BLOCKS] = {"deciphers-whole-blocks",
                                N_("CRYPT deciphers to whole blocks, with length byte and padding"),
                                VERBATIM("Deciphering gives the whole blocks")},
    [GENERATED_KEY_SERVES_ONCE] = {"generated-key-serves-once",
                                   N_("The key of GENERATE KEY serves one CRYPT"),
                                   VERBATIM("A generated key serves once")},
    [LOCK_SPARES_OTHER_COMMANDS] = {"lock-spares-other-commands",
                                    N_("In a locked DF, commands that touch no file work"),
                                    VERBATIM("A lock spares commands that touch no file")},
    [UNBLOCKS_OPEN_DF] = {"unblocks-open-df", N_("APPLICATION UNBLOCK of an open DF gives 9000"),
                          VERBATIM("Unblocking an open DF gives 9000")},
    [COUNTS_WRONG_MACS] = {"counts-wrong-macs",
                           N_("Three wrong MACs in a row, of any command, lock for good"), NULL},
    [LOAD_TYPE_01] = {"load-type-01", N_("A load has the transaction type 01"),
                      VERBATIM("A load has the type 01")},
    [PURCHASE_TYPE_02] = {"purchase-type-02", N_("A purchase has the transaction type 02"),
                          VERBATIM("A purchase has the type 02")},
    [MAC1_WITHOUT_DATE] = {"mac1-without-date", N_("A purchase's MAC1 leaves out the date"),
                           VERBATIM("A purchase's MAC1 leaves the date out")},
    [WHOLE_TAC_KEY] = {"whole-tac-key", N_("The TAC is made with the whole key"),
                       VERBATIM("The TAC is made under the whole key")},
    [LOGS_OLD_COUNTER] = {"logs-old-counter",
                          N_("The log holds the counter from before the transaction"),
                          VERBATIM("The log has the counter from before the transaction")},
    [PROVES_BY_NEW_COUNTER] =
        {"proves-by-new-counter",
         N_("GET TRANSACTION PROVE takes the counter from after the transaction"),
         VERBATIM("A proof is asked for by the counter from after")},
    [PROOF_OF_EACH_TYPE] = {"proof-of-each-type",
                            N_("The card keeps the proof of the last transaction of each type"),
                            VERBATIM("The last transaction of each type has a proof")},
    [PROOF_NEEDS_PIN] = {"proof-needs-pin", N_("GET TRANSACTION PROVE needs the PIN"),
                         VERBATIM("A proof needs the PIN")},
    [LATE_PIN_CHECK] = {"late-pin-check", N_("CREDIT and DEBIT check the PIN, and not INITIALIZE"),
                        VERBATIM("refused at its second command")},
    [LATE_LOG_CHECK] = {"late-log-check",
                        N_("CREDIT and DEBIT look for the log, and not INITIALIZE"),
                        VERBATIM("refused at its second command")},
    [LATE_TAC_KEY_CHECK] = {"late-tac-key-check",
                            N_("CREDIT and DEBIT look for the TAC key, and not INITIALIZE"),
                            VERBATIM("refused at its second command")},
    [LATE_OVERFLOW_CHECK] = {"late-overflow-check",
                             N_("CREDIT and DEBIT check for an overflow, and not INITIALIZE"),
                             VERBATIM("refused at its second command")},
    [SIGNED_SUMS] = {"signed-sums", N_("The balance and the totals go up to 7FFFFFFF"),
                     VERBATIM("Sums go up to 7FFFFFFF")},
    [YEAR_STAYS] = {"year-stays", N_("A purchase leaves the payment year as it is"),
                    VERBATIM("A purchase leaves the payment year")},
    [OTHER_STATUSES] = {"other-status-words",
                        N_("Where two status words are allowed, the card gives the other"), NULL},
    [COS_TRAITS] = {"all", N_("All the other variants at once"), VERBATIM("CRYPT has the INS F6")},
};

size_t cos_variant_count(void)
{
    return COUNT_OF(variants);
}

struct named_variant cos_variant_at(size_t index)
{
    struct named_variant variant = variants[index];
    variant.description = _(variant.description);
    return variant;
}

bool cos_variant_add(const char *name, uint64_t *traits, struct problem *problem)
{
    struct nearest_name nearest = {.word = name};
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        if (strcmp(variants[i].name, name) == 0) {
            *traits |= i == COS_TRAITS ? UINT64_MAX : (uint64_t)1 << i;
            return true;
        }
        nearest_name_offer(&nearest, variants[i].name);
    }
    return problem_set(problem,
                       _("unknown variant '%s'; the nearest is %s, and 'rhctest list --family "
                         "smartcos --variants' shows them all"),
                       name, nearest.name);
}
