/* Try counters, and the four commands of the PIN. */
#include "tools.h"

static const struct cos_key *pin_of(const struct cos_moment *m)
{
    return cos_find_key(m->card, m->before.directory, COS_PIN, COS_ANY_ID);
}

static void set_tries(struct cos_moment *m, const struct cos_key *key, unsigned tries)
{
    if (key)
        cos_store_byte(m->card, &key->counter, (key->counter & 0xF0U) | (tries & 0x0F));
}

static void cost_two_tries(struct cos_moment *m)
{
    unsigned left = m->response->sw & 0x0FU;
    set_tries(m, cos_key_used(m), left - (left > 0));
    m->response->sw = (status_word)(SW_TRIES_LEFT | (left - (left > 0)));
}

static void tell_one_more(struct cos_moment *m)
{
    m->response->sw++;
}

static void keep_last_try(struct cos_moment *m)
{
    if (m->response->sw == SW_TRIES_LEFT)
        cos_writes_nothing(m);
}

static void keep_tries(struct cos_moment *m)
{
    const struct cos_key *key = cos_key_used(m);
    set_tries(m, key, key ? key->counter : 0);
}

static void refill_to_three(struct cos_moment *m)
{
    if (m->apdu->lc > 0)
        set_tries(m, cos_key_used(m), 3);
}

static void refill_by_one(struct cos_moment *m)
{
    const struct cos_key *key = cos_key_used(m);
    if (key && m->apdu->lc > 0 && key->counter != cos_full_counter(key))
        set_tries(m, key, key->counter + 1U);
}

enum { IF_LOCKED = 0x100 };

/* The value is the keys' type. */
static void refill_keys(struct cos_moment *m)
{
    for (const struct cos_directory *home = cos_mf(m->card); home;
         home = cos_next_directory(m->card, home)) {
        const struct cos_file *file = cos_file_of_kind(m->card, home, COS_KEYS);
        for (size_t i = 0; file && i < size_min(file->filled, file->size[0]); i++) {
            const struct cos_key *key = (const struct cos_key *)cos_body(file) + i;
            if ((key->type | (cos_is_locked(key) ? IF_LOCKED : 0U)) == m->value)
                cos_poke_byte(m, &key->counter, cos_full_counter(key));
        }
    }
}

static void charge_for_asking(struct cos_moment *m)
{
    if (m->apdu->lc == 0 && pin_of(m))
        set_tries(m, pin_of(m), pin_of(m)->counter - 1U);
}

static void refill_for_asking(struct cos_moment *m)
{
    if (m->apdu->lc == 0 && pin_of(m))
        set_tries(m, pin_of(m), cos_full_counter(pin_of(m)));
}

static void grant_for_asking(struct cos_moment *m)
{
    if (m->apdu->lc == 0 && pin_of(m))
        *cos_standing(m->card) = (struct cos_standing){pin_of(m)->next_state & 0x0F, true};
}

static void compare_four_bytes(struct cos_moment *m, struct cos_ruling *ruling)
{
    (void)m;
    ruling->holds |= ruling->length > 4 && be32_get(ruling->expected) == be32_get(ruling->got);
}

static void miss_p2_00(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds &= m->apdu->p2 != 0;
}

static void take_any_id(struct cos_moment *m)
{
    if (pin_of(m))
        m->apdu->p2 = pin_of(m)->id;
}

static void keep_pin_tries(struct cos_moment *m)
{
    if (pin_of(m) && (m->command == COS_UNBLOCK || m->apdu->p2 == m->value))
        set_tries(m, pin_of(m), pin_of(m)->counter);
}

static void keep_old_value(struct cos_moment *m)
{
    const struct cos_key *pin = pin_of(m);
    if (pin)
        cos_store(m->card, &pin->length, &pin->length, 1 + sizeof pin->value);
}

static void keep_old_length(struct cos_moment *m)
{
    if (pin_of(m))
        cos_store_byte(m->card, &pin_of(m)->length, pin_of(m)->length);
}

static void spoil_unblocked_pin(struct cos_moment *m)
{
    if (pin_of(m) && m->apdu->p2 == 0)
        cos_store_byte(m->card, pin_of(m)->value, pin_of(m)->value[0] ^ 0x01U);
}

static void refuse_lc(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds &= m->apdu->lc != m->value;
}

static void demand_change_right(struct cos_moment *m)
{
    unsigned right = pin_of(m) ? pin_of(m)->change_right : 0x0F;
    unsigned state = cos_standing(m->card)->state;
    if (cos_rights_apply(m->card) && (state < right >> 4 || state > (right & 0x0F)))
        cos_undo(m, SW_NO_RIGHT);
}

static void tell_limit(struct cos_moment *m)
{
    if (m->apdu->p2 == 0 && pin_of(m))
        m->response->data[0] = (uint8_t)(pin_of(m)->counter >> m->value);
}

/* Which nibbles of a new PIN go unchecked. */
enum { HIGH_NIBBLES, LOW_NIBBLES, ANY_F };

static void overlook_nibbles(struct cos_moment *m, struct cos_ruling *ruling)
{
    bool seems_decimal = !(m->apdu->cla & COS_SECURE_CLASS);
    for (size_t i = m->command == COS_WRITE_KEY ? COS_KEY_HEADER : 0; i < m->apdu->lc; i++) {
        unsigned high = m->apdu->data[i] >> 4;
        unsigned low = m->apdu->data[i] & 0x0FU;
        bool is_filler = low == 0x0F && (m->value == ANY_F || i + 1 == m->apdu->lc ||
                                         m->apdu->data[i + 1] == 0xFF);
        seems_decimal &=
            m->apdu->data[i] == 0xFF ||
            ((high <= 9 || m->value == HIGH_NIBBLES || (m->value == ANY_F && high == 0x0F)) &&
             (low <= 9 || m->value == LOW_NIBBLES || is_filler));
    }
    ruling->holds |= seems_decimal;
}

static const struct cos_fault faults[] = {
    {"key-tries-refilled-by-reset",
     N_("A reset refills the tries of an external authentication key"), "sc-6.8",
     .value = COS_EXTERNAL_KEY, .reset = refill_keys, .in_whole_run = true},
    {"key-unlocked-by-reset", N_("A reset unlocks an external authentication key"), "sc-6.8",
     .value = COS_EXTERNAL_KEY | IF_LOCKED, .reset = refill_keys},
    {"pin-tries-refilled-by-reset", N_("A reset refills the PIN's tries"), "sc-6.18",
     .value = COS_PIN, .reset = refill_keys},
    {"pin-unlocked-by-reset", N_("A reset unlocks the PIN"), "sc-6.18",
     .value = COS_PIN | IF_LOCKED, .reset = refill_keys},
    {"super-pin-tries-refilled-by-reset", N_("A reset refills the super PIN's tries"), "sc-6.20",
     .value = COS_SUPER_PIN, .reset = refill_keys},
    {"super-pin-unlocked-by-reset", N_("A reset unlocks the super PIN"), "sc-6.20",
     .value = COS_SUPER_PIN | IF_LOCKED, .reset = refill_keys},
    {"empty-verify-costs-try", N_("VERIFY with no data costs a try"), "sc-6.18", COS_VERIFY,
     SUCCESS, .after = charge_for_asking, .in_whole_run = true},
    {"empty-verify-refills", N_("VERIFY with no data refills the tries"), "sc-6.18", COS_VERIFY,
     SUCCESS, .after = refill_for_asking},
    {"empty-verify-grants", N_("VERIFY with no data counts as a good one"), "sc-6.18", COS_VERIFY,
     SUCCESS, .after = grant_for_asking},
    {"pin-unblock-keeps-lock", N_("PIN CHANGE/UNBLOCK with P2 00 does not refill the tries"),
     "sc-6.12", COS_PIN_CHANGE_UNBLOCK, SUCCESS, keep_pin_tries, .value = 0},
    {"pin-change-keeps-lock", N_("PIN CHANGE/UNBLOCK with P2 01 does not refill the tries"),
     "sc-6.12", COS_PIN_CHANGE_UNBLOCK, SUCCESS, keep_pin_tries, .value = 1},
    {"pin-unblock-spoils-pin", N_("PIN CHANGE/UNBLOCK with P2 00 changes the PIN"), "sc-6.12",
     COS_PIN_CHANGE_UNBLOCK, SUCCESS, .after = spoil_unblocked_pin},
    {"pin-change-refuses-lc-14", N_("PIN CHANGE/UNBLOCK refuses Lc 14"), "sc-6.12",
     COS_PIN_CHANGE_UNBLOCK, CHECK_LC, .value = 0x14, .overrule = refuse_lc},
    {"change-pin-refuses-lc-0d", N_("CHANGE PIN refuses Lc 0D"), "sc-6.19", COS_CHANGE_PIN,
     CHECK_LC, .value = 0x0D, .overrule = refuse_lc},
    {"unblock-keeps-lock", N_("UNBLOCK does not refill the PIN's tries"), "sc-6.20", COS_UNBLOCK,
     SUCCESS, .after = keep_pin_tries},
    {"unblock-needs-change-right", N_("UNBLOCK needs the PIN's change right"), "sc-6.20",
     COS_UNBLOCK, SUCCESS, .after = demand_change_right},
    {"carddata-tells-limit", N_("GET CARDDATA gives the PIN's limit for its tries"), "sc-6.26",
     COS_GET_CARDDATA, SUCCESS, tell_limit, .value = 4},
    {"carddata-tells-counter", N_("GET CARDDATA gives the PIN's whole counter for its tries"),
     "sc-6.26", COS_GET_CARDDATA, SUCCESS, tell_limit, .value = 0},
};

#define NAMES_PIN (IN(COS_VERIFY) | IN(COS_CHANGE_PIN) | IN(COS_UNBLOCK))
#define COUNTS (NAMES_PIN | IN(COS_EXTERNAL_AUTHENTICATION))
#define REPLACES_PIN (IN(COS_CHANGE_PIN) | IN(COS_UNBLOCK) | IN(COS_PIN_CHANGE_UNBLOCK))

static const struct cos_rule rules[] = {
    {COUNTS,
     {"failure-is-free", N_("a failure costs no try"), .check = CHECK_SECRET, cos_writes_nothing}},
    {COUNTS,
     {"failure-costs-two", N_("a failure costs two tries"), .check = CHECK_SECRET, cost_two_tries}},
    {COUNTS,
     {"tells-one-try-more", N_("63Cx tells one try more than is left"), .check = CHECK_SECRET,
      tell_one_more}},
    {COUNTS,
     {"never-locks", N_("the last try is never used up"), .check = CHECK_SECRET, keep_last_try}},
    {COUNTS, {"does-not-refill", N_("a success does not refill the tries"), .after = keep_tries}},
    {COUNTS,
     {"refills-to-three", N_("a success sets the tries to 3, whatever the limit"),
      .after = refill_to_three}},
    {COUNTS, {"refills-by-one", N_("a success gives back one try only"), .after = refill_by_one}},
    {COUNTS,
     {"compares-four-bytes", N_("it compares only the first four bytes"), .check = CHECK_SECRET,
      .overrule = compare_four_bytes}},
    {COUNTS,
     {"misses-p2-00", N_("P2 00 finds no key"), .check = CHECK_KEY, .overrule = miss_p2_00}},
    {NAMES_PIN, {"takes-any-id", N_("any P2 finds the PIN"), .before = take_any_id}},
    {REPLACES_PIN, {"keeps-old-pin", N_("the old PIN stays"), .after = keep_old_value}},
    {REPLACES_PIN,
     {"keeps-old-length", N_("the new PIN gets the old one's length"), .after = keep_old_length}},
    {IN(COS_WRITE_KEY) | IN(COS_CHANGE_PIN) | IN(COS_UNBLOCK),
     {"high-digits-unchecked", N_("it checks only the low half of each byte of a new PIN"),
      .check = CHECK_DIGITS, .value = HIGH_NIBBLES, .overrule = overlook_nibbles}},
    {IN(COS_WRITE_KEY) | IN(COS_CHANGE_PIN) | IN(COS_UNBLOCK),
     {"low-digits-unchecked", N_("it checks only the high half of each byte of a new PIN"),
      .check = CHECK_DIGITS, .value = LOW_NIBBLES, .overrule = overlook_nibbles}},
    {IN(COS_WRITE_KEY) | IN(COS_CHANGE_PIN) | IN(COS_UNBLOCK),
     {"f-anywhere", N_("a new PIN may have an F in any place"), .check = CHECK_DIGITS,
      .value = ANY_F, .overrule = overlook_nibbles}},
};

void cos_add_pin_faults(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
}
