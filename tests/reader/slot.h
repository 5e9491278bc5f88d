/* One slot of the test reader: its card, its power, and the troubles that were ordered for it. */
#ifndef RHC_TEST_SLOT_H
#define RHC_TEST_SLOT_H

#include "card_link.h"
#include "reference_card.h"
#include "trouble.h"

enum { MOST_TROUBLES = 8 };

/* The reader's own verdict on an exchange, as the CCID specification numbers its errors. */
enum slot_error {
    SLOT_FINE = 0x00,
    SLOT_REFUSES = 0x0A, /* the offset of the data in the message */
    SLOT_POLL_FAILED = 0xFB,
    SLOT_PARITY = 0xFD,
    SLOT_MUTE = 0xFE,
};

struct slot {
    const char *name;
    const char *rig_folder; /* NULL in the SAM's slot */
    struct chip chip;
    bool holds_health_card;
    struct card_link *card;

    bool powered;     /* as the reader tells it */
    bool has_session; /* the card has had power since its last reset */
    bool mute;        /* until a reset */
    bool browned_out; /* until the power is turned off */
    double mute_until;
    double away_until;
    double busy_until;

    struct slot_orders {
        struct trouble troubles[MOST_TROUBLES];
        size_t trouble_count;
        unsigned polls_to_fail;
        bool keeps_field;
        struct atr atr; /* if it has a length, in the place of the card's */
        uint64_t exchanges;
        uint64_t strikes;
    } orders;
};

/* NULL stands for the default family. False if a name is not known. */
bool slot_load_card(struct slot *slot, const char *family_name,
                    const struct reference_options *options, struct problem *problem);
void slot_load_sam(struct slot *slot, bool for_reading);

bool slot_holds_card(const struct slot *slot);
void slot_take_card_away(struct slot *slot, double seconds);

bool slot_power_on(struct slot *slot, struct atr *atr);
void slot_power_off(struct slot *slot);

/* Whether the card would answer anything at all. */
bool slot_is_responsive(const struct slot *slot);

/* One whole APDU. With SLOT_PARITY too, `answer` holds what the card sent. */
enum slot_error slot_exchange(struct slot *slot, const uint8_t *command, size_t length,
                              struct link_answer *answer);

#endif
