#include "cleanup.h"

#include "contents.h"
#include "locks.h"
#include "test_data.h"

#include <stdlib.h>
#include <string.h>

/* Each repair runs in a trial of its own, so that one that fails does not keep the others back. */
struct repair {
    struct terminal *t;
    struct trial *outer;
    struct trial trial;
};

static void repair_begin(struct repair *repair, struct terminal *t)
{
    *repair = (struct repair){t, t->trial, {0}};
    t->trial = &repair->trial;
    if (t->channel->broken)
        trial_error(t->trial, "the card is lost: %s", t->channel->problem.text);
}

static bool repair_end(struct repair *repair, const char *what, struct string_list *failures)
{
    bool worked = !repair->trial.stopped;
    if (!worked && failures) {
        char *failure = string_format("%s: %s", what, repair->trial.outcome.message);
        string_list_add(failures, failure);
        free(failure);
    }
    outcome_free(&repair->trial.outcome);
    repair->t->trial = repair->outer;
    return worked;
}

static bool is_at_hand(const struct terminal *t, enum key key)
{
    const struct key_state *state = &t->ledger.keys[key];
    return keyring_has(t->keys, key, FIRST_KEY_VERSION) && !t->unusable[key_home(key)] &&
           !state->spent && !state->rejections[FIRST_KEY_VERSION];
}

void save_files(struct terminal *t)
{
    FOR_EACH_EF (file, ALL_FILES) {
        struct repair repair;
        if (efs[file].read_key != NO_KEY && !is_at_hand(t, efs[file].read_key))
            continue;
        repair_begin(&repair, t);
        contents_of(t, file);
        repair_end(&repair, "", NULL);
        if (!stopped(t) && (t->saved_files & ONLY(file) & CYCLIC_FILES) && t->saved[file].size == 0)
            note_reading(t, "%s came with no records", efs[file].name);
    }
    t->has_saved = !t->channel->broken;
}

/* What the file can be brought back to: a cyclic file that has grown keeps blank records. */
static struct image goal_for(const struct terminal *t, const struct image *now)
{
    struct image goal = t->saved[now->file];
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
        if (is_at_hand(t, key))
            authenticate(t, key);
    return ef_is(goal->file, BINARY_FILES) ? rewrite_bytes(t, now, goal)
                                           : rewrite_records(t, now, goal);
}

/* After a case that passed, writes that the card took are believed until the run's last look. An
 * index is read back, as the case has tried only one of its two commands. */
static void put_file_back(struct terminal *t, enum ef file, bool thorough)
{
    struct image now = *contents_of(t, file);
    struct image goal = goal_for(t, &now);
    struct difference difference;
    if (!image_equals(&goal, &now, NULL) && rewrite(t, &now, &goal) && !thorough &&
        !ef_is(file, INDEX_FILES)) {
        t->last_read[file] = goal;
        t->ledger.changed_files &= ~ONLY(file);
    }
    if (!image_equals(&goal, contents_of(t, file), &difference))
        trial_error(t->trial, "%s holds %s, and held %s", difference.place, difference.got,
                    difference.expected);
    else if (!stopped(t) && !image_equals(&goal, &t->saved[file], NULL))
        string_list_add(
            t->notes,
            phrase_of(ef_is(file, CYCLIC_FILES)
                          ? "%s was not full, and no command removes a record: blank ones "
                            "now follow its own"
                          : "%s marked a record by a value other than 00, which is now 00",
                      efs[file].name)
                .text);
}

static void put_files_back(struct terminal *t, bool thorough, struct string_list *failures)
{
    if (thorough)
        t->read_files = 0;
    FOR_EACH_EF (file, t->saved_files) {
        struct repair repair;
        if (t->unusable[efs[file].df] || !(thorough || (t->ledger.touched_files & ONLY(file))))
            continue;
        repair_begin(&repair, t);
        put_file_back(t, file, thorough);
        /* Damage that stays is reported once; from then on it is the state to come back to. */
        if (!repair_end(&repair, phrase_of("%s is not as it was", efs[file].name).text, failures) &&
            (t->read_files & ONLY(file)))
            t->saved[file] = t->last_read[file];
        if (!t->channel->broken)
            t->ledger.touched_files &= ~ONLY(file);
    }
}

static void put_lock_back(struct terminal *t, enum df df)
{
    enum lock_state state = lock_state_of(t, df);
    if (state == APP_LOCKED_FOR_GOOD) {
        t->unusable[df] = "was locked for good by an earlier case";
    } else if (state == APP_LOCKED || t->ledger.mac_errors[df] > 0) {
        clear_mac_errors(t, df);
        if (lock_state_of(t, df) != APP_OPEN)
            trial_error(t->trial, "it is still locked after APPLICATION UNBLOCK");
    }
}

static void put_locks_back(struct terminal *t, struct string_list *failures)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        struct repair repair;
        if (t->unusable[df] || (t->cannot_unlock && (t->ledger.locked_dfs & ONLY(df))))
            continue;
        repair_begin(&repair, t);
        put_lock_back(t, df);
        if (!repair_end(&repair, phrase_of("%s could not be unlocked", dfs[df].name).text,
                        failures) &&
            !t->channel->broken)
            t->cannot_unlock |= (t->ledger.locked_dfs & ONLY(df)) != 0;
    }
    t->ledger.touched_locks = t->channel->broken;
}

static key_set owed_keys(const struct terminal *t)
{
    key_set owed = 0;
    FOR_EACH_KEY (key, RIGHT_KEYS) {
        const struct key_state *state = &t->ledger.keys[key];
        if (state->owed && is_at_hand(t, key) && !state->rejections[state->owed_version])
            owed |= KEY(key);
    }
    return owed;
}

static void refill_try_counters(struct terminal *t, struct string_list *failures)
{
    FOR_EACH_KEY (key, owed_keys(t)) {
        struct repair repair;
        repair_begin(&repair, t);
        enter_df(t, key_home(key));
        authenticate_with_version(t, key, t->ledger.keys[key].owed_version);
        repair_end(&repair, phrase_of("the try counter of %s is not full", key_name(key)).text,
                   failures);
        t->ledger.keys[key].owed = t->channel->broken;
    }
}

void put_card_back(struct terminal *t, bool thorough, struct string_list *failures)
{
    bool locks = t->ledger.touched_locks || (thorough && t->confirmed);
    if (t->unusable[MF] || !(locks || t->ledger.touched_files || owed_keys(t)))
        return;
    struct trial *outer = t->trial;
    struct trial trial = {0};
    t->trial = &trial;
    power_cycle(t);
    if (send_command(t, select_df(MF)).sw == SW_NOT_SUPPORTED || t->ledger.card_blocked) {
        t->unusable[MF] = "was blocked by an earlier case";
    } else if (stopped(t)) {
        string_list_add(failures, trial.outcome.message);
    } else {
        if (locks)
            put_locks_back(t, failures);
        refill_try_counters(t, failures);
        put_files_back(t, thorough, failures);
    }
    outcome_free(&trial.outcome);
    t->trial = outer;
}

void find_stray_changes(struct terminal *t, struct string_list *failures)
{
    FOR_EACH_EF (
        file, t->unusable[MF] || t->cannot_unlock ? 0 : t->read_files & ~t->ledger.changed_files) {
        struct repair repair;
        struct difference difference;
        struct image believed = t->last_read[file];
        if (t->unusable[efs[file].df])
            continue;
        repair_begin(&repair, t);
        if (!image_equals(&believed, read_file(t, file), &difference)) {
            t->ledger.touched_files |= ONLY(file);
            trial_error(t->trial, "%s holds %s, and should hold %s", difference.place,
                        difference.got, difference.expected);
        }
        repair_end(&repair, "the last look at the card's files", failures);
    }
}

bool card_is_spent(const struct terminal *t)
{
    FOR_EACH_DF (df, ALL_DFS)
        if (t->unusable[df])
            return true;
    FOR_EACH_KEY (key, ALL_KEYS)
        if (t->ledger.keys[key].spent)
            return true;
    return false;
}

bool card_is_back(const struct terminal *t)
{
    unsigned reachable = ALL_FILES;
    FOR_EACH_DF (df, APPLICATIONS)
        reachable &= t->unusable[df] ? ~dfs[df].files : ALL_FILES;
    return t->unusable[MF] || !(t->damaged || t->ledger.touched_locks ||
                                (t->ledger.touched_files & reachable) || owed_keys(t));
}

void forget_card(struct terminal *t)
{
    struct ledger fresh = {0};
    FOR_EACH_KEY (key, ALL_KEYS)
        memcpy(fresh.keys[key].rejections, t->ledger.keys[key].rejections,
               sizeof fresh.keys[key].rejections);
    t->ledger = fresh;
    t->surveyed = false;
    t->cannot_unlock = false;
    t->damaged = false;
    t->blocked_for_case = false;
    t->read_files = 0;
    t->saved_files = 0;
    memset(t->unusable, 0, sizeof t->unusable);
}
