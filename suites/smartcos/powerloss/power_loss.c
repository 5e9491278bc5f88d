/* The manual, 1.1. */
#include "cuts/cuts.h"
#include "groups.h"
#include "model/routes.h"
#include "probes.h"
#include "survey.h"

enum { FEW_RECORDS = 3 };

struct scene {
    enum sc_kind kind;
    bool asks_proof; /* of a transaction, in the place of making one */
    uint8_t log_records;
    uint8_t log_length;
};

struct subject {
    const struct scene *scene;
    uint16_t fid;
    bool has_lost_its_room;
    struct sc_account old;
    struct sc_command command;
};

static struct sc_amounts fresh_amounts(struct terminal *t, const struct scene *scene)
{
    struct sc_amounts amounts = {{0}};
    for (size_t i = 0; i < (scene->log_length == SC_LONG_LOG ? 3 : 1); i++)
        amounts.of[i] = 0x010101 + sc_random_below(t, 0x8000);
    return amounts;
}

static void transact(struct terminal *t, const struct scene *scene, enum sc_kind kind)
{
    if (kind == SC_LOAD)
        sc_load(t, fresh_amounts(t, scene).of[0]);
    else
        sc_purchase(t, fresh_amounts(t, scene));
}

static void begin(struct terminal *t, void *any, const void *row)
{
    struct subject *subject = any;
    const struct scene *scene = subject->scene = row;
    t->own_commands = 0;
    subject->fid =
        sc_build(t, &(struct sc_layout){.keys = {SC_MONEY_KEYS},
                                        .files = {{SC_ACCOUNT, .sfi = 0},
                                                  SC_LOG(scene->log_records, scene->log_length)}});
    sc_present_pin(t);
    sc_load(t, 0x3FFFFFFF);
    /* So that no cut is blamed for a small log that goes wrong when it wraps. */
    for (int done = 0; done < (scene->log_records <= FEW_RECORDS ? FEW_RECORDS : 1); done++)
        transact(t, scene, SC_PURCHASE);
    sc_prove_last(t);
    sc_look_at_account(t);
}

/* Each cut that lands adds a record. */
static void keep_room_in_log(struct terminal *t, struct subject *subject)
{
    const struct scene *scene = subject->scene;
    if (scene->log_records <= FEW_RECORDS || subject->has_lost_its_room || sc_stopped(t) ||
        sc_file(t, SC_LOG_SFI).records < scene->log_records)
        return;
    sc_look_at_account(t);
    if (sc_make_blank(t)) {
        begin(t, subject, scene);
    } else if (!sc_stopped(t)) {
        subject->has_lost_its_room = true;
        trial_note(t->trial, _("The log filled up, and the later cuts met a full one; a restore "
                               "command or erase = yes gives each cut room"));
    }
}

/* A card that writes byte by byte has tens of thousands of cuts, and each may move money. */
static bool is_worn(struct sc_account account)
{
    enum { MARGIN = 0x01000000, MOST = INT32_MAX - MARGIN, MOST_TRANSACTIONS = 0xFF00 };
    return account.balance < MARGIN || account.balance > MOST || account.totals[0] > MOST ||
           account.totals[1] > MOST || account.counters[SC_LOAD] > MOST_TRANSACTIONS ||
           account.counters[SC_PURCHASE] > MOST_TRANSACTIONS;
}

static void renew_worn_account(struct terminal *t, struct subject *subject)
{
    if (sc_stopped(t) || !is_worn(sc_account(t)))
        return;
    sc_look_at_account(t);
    sc_make_blank(t); /* or else the new account gets a new DF */
    begin(t, subject, subject->scene);
}

static void arrange(struct terminal *t, void *any)
{
    struct subject *subject = any;
    sc_enter(t, subject->fid);
    sc_present_pin(t);
    keep_room_in_log(t, subject);
    renew_worn_account(t, subject);
    subject->old = sc_account(t);
}

static bool seal(struct terminal *t, void *any)
{
    struct subject *subject = any;
    enum sc_kind kind = subject->scene->kind;
    if (subject->scene->asks_proof) {
        kind = subject->old.last_kind;
        subject->command = sc_get_proof(t, kind, sc_last_counter(t, kind));
    } else {
        sc_require(t, sc_initialize(t, kind, SC_ANY_ID, fresh_amounts(t, subject->scene)));
        subject->command = sc_complete(t, kind);
    }
    return !sc_stopped(t);
}

static bool send(struct terminal *t, void *any)
{
    struct subject *subject = any;
    struct response answer;
    sc_begin_test(t);
    return sc_send_under_cut(t, &subject->command, &subject->command.apdu, &answer);
}

/* The model has seen the answer. */
static void assume_new(struct terminal *t, void *subject)
{
    (void)t;
    (void)subject;
}

static void rehearse(struct terminal *t, void *any)
{
    if (seal(t, any))
        sc_require(t, ((struct subject *)any)->command);
}

static struct apdu probe(void)
{
    return sc_select_directory(SC_MF_FID).apdu;
}

static void note_power_cycle(struct terminal *t)
{
    sc_model_reset(t->model);
}

/* A long log has new records at one end and its count at the other. The case's end reads it all. */
static void look_at_ends_of_log(struct terminal *t)
{
    unsigned records = sc_file(t, SC_LOG_SFI).records;
    const unsigned numbers[] = {1, 2, records, records + 1};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        sc_try(t, sc_read_record(t, SC_LOG_SFI, SC_BY_NUMBER, numbers[i], 0));
}

/* The model holds both outcomes, and each answer must keep to one of them. */
static enum card_state judge(struct terminal *t, void *any, bool was_answered)
{
    struct subject *subject = any;
    const struct sc_account *old = &subject->old;
    (void)was_answered;
    sc_enter(t, subject->fid);
    sc_present_pin(t);
    sc_try(t, sc_get_balance(SC_BALANCE));
    for (enum sc_kind kind = 0; kind < SC_KINDS; kind++) {
        unsigned counter = old->counters[kind] + (unsigned)sc_is_second(t, SC_PROOF_BY_NEW_COUNTER);
        sc_try(t, sc_get_proof(t, kind, counter));
        sc_try(t, sc_get_proof(t, kind, counter - 1));
        sc_try(t, sc_initialize(t, kind, SC_ANY_ID, SC_AMOUNTS(1)));
    }
    look_at_ends_of_log(t);
    bool is_new = sc_account(t).balance != old->balance;
    /* Not always: a journal that was left standing shows only if the very next write is cut. */
    if (subject->scene->log_records <= FEW_RECORDS && sc_random_below(t, 2))
        transact(t, subject->scene, sc_random_below(t, SC_KINDS));
    if (sc_stopped(t))
        return STATE_BROKEN;
    return is_new ? STATE_NEW : STATE_OLD;
}

static void end(struct terminal *t, void *any)
{
    struct subject *subject = any;
    arrange(t, subject);
    transact(t, subject->scene, SC_LOAD);
    transact(t, subject->scene, SC_PURCHASE);
    /* The last cut comes right after the 61xx, with no command in which to finish the job. */
    if (!subject->scene->asks_proof && seal(t, subject))
        sc_expect_success(t, sc_left_waiting(subject->command));
    sc_come_back(t, RESET_COLD);
    sc_present_pin(t);
    sc_look_at_account(t);
}

static void cut(struct terminal *t, const void *row)
{
    static const struct cut_operations operations = {
        begin, end,   arrange,          seal,  send,         assume_new, rehearse,
        NULL,  probe, note_power_cycle, judge, sc_swap_trial};
    const struct scene *scene = row;
    struct subject subject = {0};
    enum sc_op op = scene->asks_proof        ? SC_GET_PROOF
                    : scene->kind == SC_LOAD ? SC_CREDIT
                                             : SC_DEBIT;
    cut_each(&(struct cutter){&operations, t, &subject, t->bench, t->trial},
             &(struct cut_target){sc_ops[op].name, scene, scene->asks_proof}, 1);
}

#define CUT(...)                                            \
    .harm = TAKES_ROOM, .needs_cuts = true, .run_row = cut, \
    .row = &(const struct scene)ROW(__VA_ARGS__)

static const struct test_case cases[] = {
    {"sc-1.1-1", "Power loss in CREDIT", "帐户划入时断电",
     N_("After a cut the balance, totals, counters, log and proof are all old or all new, and new "
        "if the card had answered. The next transaction works."),
     CUT(SC_LOAD, false, FEW_RECORDS, SC_LONG_LOG)},
    {"sc-1.1-2", "Power loss in DEBIT", "医疗消费时断电",
     N_("After a cut the balance, totals, counters, log and proof are all old or all new, and new "
        "if the card had answered. The next transaction works."),
     CUT(SC_PURCHASE, false, FEW_RECORDS, SC_LONG_LOG)},
    {"sc-1.1-3", "Power loss in GET TRANSACTION PROVE", "取交易认证时断电",
     N_("A cut while a proof is fetched leaves the account and the proof as they were."),
     CUT(SC_LOAD, true, FEW_RECORDS, SC_LONG_LOG)},
    {"sc-1.1-4", "Power loss while the log has room", "交易明细未写满时断电",
     N_("After a cut a log that is not yet full has the new record exactly if the transaction took "
        "place."),
     CUT(SC_PURCHASE, false, 40, SC_SHORT_LOG)},
    {"sc-1.1-5", "The money adds up across cuts", "断电后金额始终相符",
     N_("Over any mix of loads, purchases, failures and cuts, the balance, totals, counters, log "
        "and proofs agree."),
     .harm = TAKES_ROOM, .needs_cuts = true, .walks = true, .run_row = sc_run_walks,
     .row = &sc_cut_money_route},
};

SC_GROUP(sc_power_loss_cases, "1.1", N_("Power loss"), "powerloss");
