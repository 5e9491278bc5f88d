/* Commands that change what is none of their business, or keep what they should void. */
#include "tools.h"

static void clear_state(struct cos_moment *m)
{
    cos_standing(m->card)->state = 0;
}

static void raise_state(struct cos_moment *m)
{
    struct cos_standing *standing = cos_standing(m->card);
    standing->state = (standing->state + 1) & 0x0F;
}

static void set_pin(struct cos_moment *m)
{
    cos_standing(m->card)->holds_pin = m->value;
}

static void drop_file(struct cos_moment *m)
{
    m->card->session.file = NULL;
}

static void keep_waiting_data(struct cos_moment *m)
{
    m->card->session.waiting = m->before.waiting;
}

static void refill_first_key(struct cos_moment *m)
{
    const struct cos_key *key = cos_find_key(m->card, m->before.directory, m->value, COS_ANY_ID);
    if (key)
        cos_store_byte(m->card, &key->counter, cos_full_counter(key));
}

static void step_counter(struct cos_moment *m)
{
    const struct cos_account *account = cos_account(m->card);
    if (account)
        cos_store_byte(m->card, &account->counters[m->value][1],
                       account->counters[m->value][1] + 1U);
}

static void clear_counters_at_update(struct cos_moment *m)
{
    const struct cos_account *account = cos_account(m->card);
    if (m->apdu->p1 == 0)
        cos_store(m->card, account->counters, (uint8_t[sizeof account->counters]){0},
                  sizeof account->counters);
}

/* After these, no command is left that would show the session. */
#define SEEN (MANUAL_COMMANDS & ~IN(COS_CARD_BLOCK))
#define MOVES (IN(COS_SELECT) | IN(COS_CREATE_FILE))
#define PRESENTS_PIN (IN(COS_VERIFY) | IN(COS_CHANGE_PIN))
#define SETS_PIN (IN(COS_WRITE_KEY) | IN(COS_UNBLOCK) | IN(COS_PIN_CHANGE_UNBLOCK))
#define KEEPS_PIN (SEEN & ~(MOVES | BLOCKS | PRESENTS_PIN))
#define KEEPS_STATE (KEEPS_PIN & ~IN(COS_EXTERNAL_AUTHENTICATION))
#define GIVES_61XX                                                                                \
    (INITIALIZES | COMPLETES | IN(COS_CRYPT) | IN(COS_INTERNAL_AUTHENTICATION) | IN(COS_SELECT) | \
     IN(COS_GET_TRANSACTION_PROVE) | IN(COS_GET_RESPONSE))
#define READS_ACCOUNT \
    (INITIALIZES | IN(COS_GET_BALANCE) | IN(COS_GET_TRANSACTION_PROVE) | IN(COS_STARTING_DAY))

static const struct cos_rule rules[] = {
    {KEEPS_STATE, {"clears-state", N_("it clears the state"), "sc-3.1", .after = clear_state}},
    {KEEPS_STATE,
     {"raises-state", N_("it raises the state by one"), "sc-3.1", .after = raise_state}},
    {KEEPS_PIN,
     {"drops-pin", N_("the PIN is no longer held after it"), "sc-3.1", .after = set_pin, false}},
    {KEEPS_PIN & ~(INITIALIZES | COMPLETES | IN(COS_GET_BALANCE)),
     {"grants-pin", N_("the PIN is held after it"), "sc-3.2", .after = set_pin, true}},
    {MANUAL_COMMANDS & ~PRESENTS_PIN,
     {"refusal-clears-state", N_("a refusal clears the state"), .check = ANY_REFUSAL, clear_state}},
    {MANUAL_COMMANDS,
     {"refusal-raises-state", N_("a refusal raises the state by one"), .check = ANY_REFUSAL,
      raise_state}},
    {MANUAL_COMMANDS,
     {"refusal-grants-pin", N_("the PIN is held after a refusal"), .check = ANY_REFUSAL, set_pin,
      true}},
    {READS | WRITES | IN(COS_GET_CHALLENGE) | IN(COS_GET_RESPONSE),
     {"drops-file", N_("no EF is current after it"), .after = drop_file}},
    {IN(COS_SELECT),
     {"refusal-drops-file", N_("no EF is current after a refusal"), .check = ANY_REFUSAL,
      drop_file}},
    {SEEN & ~IN(COS_GET_CHALLENGE),
     {"keeps-challenge", N_("the challenge outlasts it"), "sc-6.9", .check = ANY_OUTCOME,
      cos_keeps_challenge}},
    {SEEN & ~(INITIALIZES | COMPLETES | IN(COS_GET_RESPONSE)),
     {"keeps-transaction", N_("an open transaction outlasts it"), "sc-7.5", .check = ANY_OUTCOME,
      cos_keeps_transaction}},
    {COMPLETES,
     {"keeps-transaction", N_("an open transaction outlasts it"), "sc-7.5",
      .after = cos_keeps_transaction}},
    {INITIALIZES | COMPLETES,
     {"refusal-keeps-transaction", N_("an open transaction outlasts a refusal"), "sc-7.5",
      .check = ANY_REFUSAL, cos_keeps_transaction}},
    {SEEN & ~GIVES_61XX,
     {"keeps-waiting-data", N_("data for GET RESPONSE outlasts it"), "sc-6.10",
      .check = ANY_OUTCOME, keep_waiting_data}},
    {SEEN & ~(PRESENTS_PIN | SETS_PIN),
     {"refills-pin", N_("it refills the PIN's tries"), "sc-6.18", .after = refill_first_key,
      COS_PIN}},
    {SEEN & ~(IN(COS_EXTERNAL_AUTHENTICATION) | IN(COS_WRITE_KEY)),
     {"refills-key", N_("it refills the tries of the first external authentication key"), "sc-6.8",
      .after = refill_first_key, COS_EXTERNAL_KEY}},
    {READS_ACCOUNT,
     {"steps-load-counter", N_("it steps the load counter"), .after = step_counter, COS_LOAD}},
    {READS_ACCOUNT,
     {"steps-purchase-counter", N_("it steps the purchase counter"), .after = step_counter,
      COS_PURCHASE}},
    {IN(COS_STARTING_DAY),
     {"clears-counters", N_("an update clears both transaction counters"),
      .after = clear_counters_at_update}},
    {IN(COS_CREDIT),
     {"wrong-mac-steps-counter", N_("a wrong MAC steps the counter"), .check = CHECK_MAC,
      step_counter, COS_LOAD}},
    {IN(COS_DEBIT),
     {"wrong-mac-steps-counter", N_("a wrong MAC steps the counter"), .check = CHECK_MAC,
      step_counter, COS_PURCHASE}},
    {BLOCKS | WRITES | IN(COS_WRITE_KEY) | IN(COS_PIN_CHANGE_UNBLOCK),
     {"wrong-mac-keeps-challenge", N_("the challenge outlasts a wrong MAC"), "sc-7.3",
      .check = CHECK_MAC, cos_keeps_challenge}},
    {(BLOCKS & SEEN) | WRITES | IN(COS_WRITE_KEY) | IN(COS_PIN_CHANGE_UNBLOCK) |
         IN(COS_EXTERNAL_AUTHENTICATION),
     {"success-keeps-challenge", N_("the challenge outlasts a success"), "sc-7.3",
      .after = cos_keeps_challenge}},
    {IN(COS_EXTERNAL_AUTHENTICATION),
     {"failure-keeps-challenge", N_("the challenge outlasts a wrong cryptogram"), "sc-6.9",
      .check = CHECK_SECRET, cos_keeps_challenge}},
    {IN(COS_GET_CHALLENGE),
     {"refusal-keeps-challenge", N_("the challenge outlasts a refusal"), "sc-6.9",
      .check = ANY_REFUSAL, cos_keeps_challenge}},
    {COMPLETES,
     {"wrong-mac-keeps-transaction", N_("an open transaction outlasts a wrong MAC"), "sc-7.5",
      .check = CHECK_MAC, cos_keeps_transaction}},
};

static const struct cos_fault faults[] = {
    {"unknown-command-keeps-challenge", N_("A challenge outlasts an unknown command"), "sc-6.9",
     COS_UNKNOWN_COMMAND, ANY_REFUSAL, .after = cos_keeps_challenge},
    {"unknown-command-keeps-transaction", N_("An open transaction outlasts an unknown command"),
     "sc-7.5", COS_UNKNOWN_COMMAND, ANY_REFUSAL, .after = cos_keeps_transaction},
    {"unknown-command-keeps-waiting-data", N_("Data for GET RESPONSE outlasts an unknown command"),
     "sc-6.10", COS_UNKNOWN_COMMAND, ANY_REFUSAL, .after = keep_waiting_data},
};

void cos_add_side_effects(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
}
