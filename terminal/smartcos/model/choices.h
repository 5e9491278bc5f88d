/* Where the manual allows two behaviours. Each is named after its second. */
#ifndef RHC_SC_CHOICES_H
#define RHC_SC_CHOICES_H

#include "bytes.h"

enum sc_choice {
    /* A terminal must know these to talk to the card, so the card must keep to them. */
    SC_FIXED_FILES_START_FULL,
    SC_TYPE_BITS_REVERSED,
    SC_CRYPT_IS_F6,
    SC_LOAD_TYPE_IS_01,
    SC_PURCHASE_TYPE_IS_02,
    SC_MAC1_HAS_NO_DATE,
    SC_TAC_UNDER_WHOLE_KEY,
    SC_LOG_HAS_OLD_COUNTER,
    SC_PROOF_BY_NEW_COUNTER,
    SC_HELD_CHOICES,

    /* These are open anew each time. */
    SC_BLANK_GIVES_NO_CHALLENGE = SC_HELD_CHOICES,
    SC_CREATION_KEEPS_SELECTION,
    SC_SECOND_END_IS_TAKEN,
    SC_RIGHTS_WAIT_FOR_MF,
    SC_PLAIN_WRITES_BEFORE_END,
    SC_PLAIN_FILE_TAKES_SEALED,
    SC_CYCLIC_RECORD_IS_UPDATED,
    SC_RECORD_CHANGES_LENGTH,
    SC_ACCESS_MOVES_RECORD,
    SC_LENGTH_BYTE_IS_FREE,
    SC_RECORD_AT_ONCE,
    SC_OTHER_CLASS_GIVES_6D00,
    SC_DF_BY_FID_FROM_MF_ONLY,
    SC_EF_BY_P1_00,
    SC_PARTIAL_NAMES,
    SC_INTERNAL_FILES_SELECTABLE,
    SC_RESELECTION_KEEPS_STATE,
    SC_SELECTING_MF_CLEARS_IT,
    SC_NO_MF_STATE_SHOWN,
    SC_MF_PIN_COUNTS,
    SC_WRONG_PIN_CLEARS_STATE,
    SC_CHANGE_PIN_SETS_STATE,
    SC_CHANGE_PIN_NEEDS_CHANGE_RIGHT,
    SC_ONLY_LOCKED_PIN_UNBLOCKS,
    SC_DECIPHERING_GIVES_BLOCKS,
    SC_GENERATED_KEY_SERVES_ONCE,
    SC_LOCK_SPARES_OTHER_COMMANDS,
    SC_OPEN_DF_UNBLOCKS,
    SC_PROOF_OF_EACH_TYPE,
    SC_PROOF_NEEDS_PIN,
    SC_CHECKS_COME_LATE,
    SC_SUMS_END_AT_31_BITS,
    SC_YEAR_STAYS,
    SC_CHOICES,

    SC_EITHER = SC_CHOICES, /* the manual is silent, and the report too */
};

/* What is known of a held choice. */
enum sc_held {
    SC_UNTRIED,
    SC_FIRST,
    SC_SECOND,
};

/* A bit for each choice that was made the first way, and for each made the second. */
struct sc_choices_made {
    uint64_t ways[2];
};

/* A sentence for the report about each. */
void sc_add_readings(struct sc_choices_made made, struct string_list *readings);

#endif
