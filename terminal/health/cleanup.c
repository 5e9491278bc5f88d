#include "cleanup.h"

#include "contents.h"
#include "locks.h"
#include "state.h"
#include "test_data.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ATTEMPTS = 3 };

/* One round of work on the card, outside any case. */
struct round {
    struct terminal *t;
    bool thorough;
    struct string_list *failures; /* may be NULL */
    bool card_is_gone;
    bool unfinished; /* the bench kept some repair from its end */
};

enum repair_result { REPAIRED, CARD_REFUSED, BENCH_FAILED };

typedef void repair_work(struct round *round, unsigned subject);

static enum repair_result attempt(struct round *round, repair_work *work, unsigned subject,
                                  bool after_trouble)
{
    struct terminal *t = round->t;
    unsigned troubles = t->bench_troubles;
    if (round->card_is_gone)
        trial_error(t->trial, _("the card is lost: %s"), t->channel->problem.text);
    else if (after_trouble || t->channel->broken)
        start_afresh(t);
    round->card_is_gone = stopped(t) && t->channel->broken;
    if (!stopped(t))
        work(round, subject);
    if (!stopped(t))
        return REPAIRED;
    return round->card_is_gone || t->bench_troubles != troubles ? BENCH_FAILED : CARD_REFUSED;
}

/*
 * In a trial of its own, so that one repair that fails does not keep the others back. Where the
 * link or the SAM fails it starts again, by looking at what the card then holds.
 */
static enum repair_result repair(struct round *round, repair_work *work, unsigned subject,
                                 const char *what)
{
    struct terminal *t = round->t;
    struct trial *outer = t->trial;
    struct trial trial = {0};
    enum repair_result result = BENCH_FAILED;
    t->trial = &trial;
    for (int i = 0; i < MOST_ATTEMPTS && result == BENCH_FAILED; i++) {
        outcome_free(&trial.outcome);
        trial = (struct trial){0};
        result = attempt(round, work, subject, i > 0);
    }
    t->trial = outer;
    if (result != REPAIRED && round->failures)
        string_list_addf(round->failures, _("%s: %s"), what, trial.outcome.message);
    round->unfinished |= result == BENCH_FAILED;
    outcome_free(&trial.outcome);
    return result;
}

static void save_file(struct round *round, unsigned file)
{
    contents_of(round->t, file);
}

void save_files(struct terminal *t)
{
    struct round round = {.t = t};
    FOR_EACH_EF (file, ALL_FILES) {
        if (efs[file].read_key != NO_KEY && !key_is_at_hand(t, efs[file].read_key))
            continue;
        repair(&round, save_file, file, "");
        if ((t->saved.files & ONLY(file) & CYCLIC_FILES) && t->saved.images[file].size == 0)
            note_reading(t, _("%s came with no records"), efs[file].name);
    }
    if (t->channel->broken && !round.card_is_gone) /* the card hangs at the last file */
        start_afresh(t);
    t->saved.has_saved = !t->channel->broken;
}

/* What the file can be brought back to: a cyclic file that has grown keeps blank records. */
static struct image goal_for(const struct terminal *t, const struct image *now)
{
    struct image goal = t->saved.images[now->file];
    if (ef_is(goal.file, CYCLIC_FILES) && now->size > goal.size)
        while (goal.size < efs[goal.file].records)
            goal.records[goal.size++] = blank_record(goal.file);
    for (size_t i = 0; ef_is(goal.file, INDEX_FILES) && i < goal.size; i++)
        if (goal.records[i].bytes[0] != MARK_FREE &&
            now->records[i].bytes[0] != goal.records[i].bytes[0])
            goal.records[i].bytes[0] = MARK_IN_USE; /* no command writes another value */
    return goal;
}

/* These return whether the card took each write. One that it refuses may have landed all the same.
 */
static bool rewrite_bytes(struct terminal *t, const struct image *now, const struct image *goal)
{
    size_t size = size_min(now->size, goal->size);
    bool taken = true;
    for (size_t at = 0; at < size;) {
        at += bytes_mismatch(now->bytes + at, goal->bytes + at, size - at);
        size_t length = size_min(CHUNK, size - at);
        while (length > 0 && now->bytes[at + length - 1] == goal->bytes[at + length - 1])
            length--;
        if (length > 0)
            taken &= send_with_right(t, efs[goal->file].write_key,
                                     update_binary(at, goal->bytes + at, length))
                         .sw == SW_OK;
        at += length;
    }
    return taken;
}

static bool rewrite_records(struct terminal *t, const struct image *now, const struct image *goal)
{
    bool taken = true;
    for (size_t number = goal->size; number >= 1; number--) {
        const struct record *record = &goal->records[number - 1];
        bool is_mark = ef_is(goal->file, INDEX_FILES);
        if (!ef_is(goal->file, CYCLIC_FILES) && record_equals(record, &now->records[number - 1]))
            continue;
        enum key key = is_mark ? key_for_mark(record->bytes[0]) : efs[goal->file].write_key;
        taken &= send_with_right(t, key,
                                 is_mark ? put_mark(number, record->bytes[0])
                                         : put_record(goal->file, number, record))
                     .sw == SW_OK;
    }
    return taken;
}

/* A card that wrote to a read-only file may do so again, under one right or another. */
static bool rewrite(struct terminal *t, const struct image *now, const struct image *goal)
{
    const struct ef_spec *spec = &efs[goal->file];
    enter_ef(t, goal->file);
    FOR_EACH_KEY (key, spec->write_key == NO_KEY ? dfs[spec->df].keys & RIGHT_KEYS : 0)
        if (key_is_at_hand(t, key))
            authenticate(t, key);
    return ef_is(goal->file, BINARY_FILES) ? rewrite_bytes(t, now, goal)
                                           : rewrite_records(t, now, goal);
}

/* After a case that passed, writes that the card took are believed until the run's last look. An
 * index is read back, as the case has tried only one of its two commands. */
static void put_file_back(struct round *round, unsigned file)
{
    struct terminal *t = round->t;
    struct image now = *contents_of(t, file);
    struct image goal = goal_for(t, &now);
    struct difference difference;
    if (!image_equals(&goal, &now, NULL) && rewrite(t, &now, &goal) && !stopped(t) &&
        !round->thorough && !ef_is(file, INDEX_FILES)) {
        trust_writes(t, file);
    }
    if (!image_equals(&goal, contents_of(t, file), &difference))
        trial_error(t->trial, _("%s holds %s, and held %s"), difference.place, difference.got,
                    difference.expected);
    else if (!stopped(t) && !image_equals(&goal, &t->saved.images[file], NULL))
        string_list_add(
            t->notes,
            phrase_of(ef_is(file, CYCLIC_FILES)
                          ? _("%s was not full, and no command removes a record: blank ones now "
                              "follow its own")
                          : _("%s marked a record by a value other than 00, which is now 00"),
                      efs[file].name)
                .text);
}

/* Those that neither a permanent lock nor a locked read key has closed. */
static unsigned reachable_files(const struct terminal *t)
{
    unsigned files = 0;
    FOR_EACH_DF (df, DFS_WITH_FILES)
        if (!t->ledger.unusable[df] && !t->ledger.keys[dfs[df].read_key].spent)
            files |= dfs[df].files;
    return files;
}

static void put_files_back(struct round *round)
{
    struct terminal *t = round->t;
    FOR_EACH_EF (file, t->saved.files & t->ledger.touched_files & reachable_files(t)) {
        enum repair_result result = repair(
            round, put_file_back, file, phrase_of(_("%s is not as it was"), efs[file].name).text);
        /* Damage that stays is reported once; from then on it is the state to come back to. */
        if (result == CARD_REFUSED && (t->ledger.read_files & ONLY(file)))
            t->saved.images[file] = *last_read(t, file);
        if (result != BENCH_FAILED)
            t->ledger.touched_files &= ~ONLY(file);
        t->saved.damaged |= result == CARD_REFUSED;
    }
}

static void put_lock_back(struct round *round, unsigned df)
{
    struct terminal *t = round->t;
    enum lock_state state = lock_state_of(t, df);
    if (state == APP_LOCKED_FOR_GOOD) {
        t->ledger.unusable[df] = ENDED_BY_CASE;
    } else if (state == APP_LOCKED ||
               (t->ledger.mac_errors[df] > 0 && key_is_at_hand(t, dfs[df].lock_key))) {
        clear_mac_errors(t, df);
        if (lock_state_of(t, df) != APP_OPEN)
            trial_error(t->trial, _("it is still locked after APPLICATION UNBLOCK"));
    }
}

static void put_locks_back(struct round *round)
{
    struct terminal *t = round->t;
    bool unfinished = false;
    FOR_EACH_DF (df, APPLICATIONS) {
        if (t->ledger.unusable[df] ||
            (t->ledger.cannot_unlock && (t->ledger.locked_dfs & ONLY(df))))
            continue;
        enum repair_result result = repair(
            round, put_lock_back, df, phrase_of(_("%s could not be unlocked"), dfs[df].name).text);
        t->ledger.cannot_unlock |= result == CARD_REFUSED && (t->ledger.locked_dfs & ONLY(df));
        t->saved.damaged |= result == CARD_REFUSED;
        unfinished |= result == BENCH_FAILED;
    }
    t->ledger.touched_locks = unfinished;
}

static key_set owed_keys(const struct terminal *t)
{
    key_set owed = 0;
    FOR_EACH_KEY (key, RIGHT_KEYS) {
        const struct key_state *state = &t->ledger.keys[key];
        if (state->owed && key_is_at_hand(t, key) && !state->rejections[state->owed_version])
            owed |= KEY(key);
    }
    return owed;
}

static void refill_try_counter(struct round *round, unsigned key)
{
    reenter_df(round->t, key_home(key));
    authenticate_with_version(round->t, key, round->t->ledger.keys[key].owed_version);
}

static void refill_try_counters(struct round *round)
{
    struct terminal *t = round->t;
    FOR_EACH_KEY (key, owed_keys(t)) {
        enum repair_result result =
            repair(round, refill_try_counter, key,
                   phrase_of(_("the try counter of %s is not full"), key_name(key)).text);
        t->ledger.keys[key].owed = result == BENCH_FAILED;
        t->saved.damaged |= result == CARD_REFUSED;
    }
}

static void look_for_card_block(struct round *round, unsigned unused)
{
    struct terminal *t = round->t;
    (void)unused;
    start_afresh(t);
    if (send_command(t, select_df(MF)).sw == SW_NOT_SUPPORTED || t->ledger.card_blocked)
        t->ledger.unusable[MF] = ENDED_BY_CASE;
}

void put_card_back(struct terminal *t, bool thorough, struct string_list *failures)
{
    struct round round = {t, thorough, .failures = failures};
    t->ledger.touched_locks |= thorough && t->survey.confirmed;
    t->saved.put_back_is_owed = false;
    if (t->ledger.unusable[MF] ||
        !(t->ledger.touched_locks || t->ledger.touched_files || owed_keys(t)))
        return;
    if (thorough) {
        t->ledger.read_files = 0;
        t->ledger.touched_files |= t->saved.files;
    }
    if (repair(&round, look_for_card_block, 0, _("the card could not be put back")) == REPAIRED &&
        !t->ledger.unusable[MF]) {
        unsigned troubles = t->bench_troubles;
        if (t->ledger.touched_locks)
            put_locks_back(&round);
        refill_try_counters(&round);
        put_files_back(&round);
        /* A command that was lost on the way may itself have cost a try. */
        if (t->bench_troubles != troubles && !round.unfinished && t->ledger.touched_locks)
            put_locks_back(&round);
        if (t->bench_troubles != troubles && !round.unfinished)
            refill_try_counters(&round);
    }
    t->saved.put_back_is_owed = round.unfinished;
}

/* The model finds what no command accounts for, and has the file put back. */
static void look_at_file(struct round *round, unsigned file)
{
    read_file(round->t, file);
}

void find_stray_changes(struct terminal *t, struct string_list *failures)
{
    struct round round = {t, .failures = failures};
    unsigned known = t->ledger.unusable[MF] || t->ledger.cannot_unlock
                         ? 0
                         : t->ledger.read_files & ~t->ledger.changed_files;
    FOR_EACH_EF (file, known & reachable_files(t))
        if (repair(&round, look_at_file, file, _("the last look at the card's files")) ==
            CARD_REFUSED)
            t->saved.damaged = true;
}

bool card_is_spent(const struct terminal *t)
{
    FOR_EACH_DF (df, ALL_DFS)
        if (t->ledger.unusable[df])
            return true;
    FOR_EACH_KEY (key, ALL_KEYS)
        if (t->ledger.keys[key].spent)
            return true;
    return false;
}

bool card_is_settled(const struct terminal *t)
{
    unsigned reachable = reachable_files(t);
    return t->ledger.unusable[MF] ||
           !(t->ledger.touched_locks || (t->ledger.touched_files & t->saved.files & reachable) ||
             owed_keys(t));
}

bool card_is_back(const struct terminal *t)
{
    return t->ledger.unusable[MF] || (!t->saved.damaged && card_is_settled(t));
}

void forget_card(struct terminal *t)
{
    struct ledger fresh = {0};
    FOR_EACH_KEY (key, ALL_KEYS)
        memcpy(fresh.keys[key].rejections, t->ledger.keys[key].rejections,
               sizeof fresh.keys[key].rejections);
    t->ledger = fresh;
    t->survey.is_done = false;

    t->saved.damaged = false;
    t->saved.put_back_is_owed = false;
    t->handover.card_block_stands = false;
    t->handover.stays_locked = 0;
    t->saved.files = 0;
    model_forget_sample(&t->model);
}
