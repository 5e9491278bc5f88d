#include "look.h"

#include "exchange.h"
#include "life_cycle.h"
#include "money.h"

typedef uint64_t file_set;

static bool surely_works(struct terminal *t, const struct sc_command *command)
{
    struct sc_foresight foresight = sc_model_foresee(t->model, &command->apdu);
    return !sc_stopped(t) && !foresight.is_unjudged && !foresight.may_be_refused;
}

static bool send_if_it_works(struct terminal *t, struct sc_command command)
{
    return surely_works(t, &command) && sc_send(t, command).sw != 0;
}

static void send_if_judged(struct terminal *t, struct sc_command command)
{
    if (!sc_stopped(t) && !sc_model_foresee(t->model, &command.apdu).is_unjudged)
        sc_send(t, command);
}

void sc_check_card_data(struct terminal *t)
{
    static const enum sc_card_data used[] = {SC_STATE, SC_PIN_TRIES};
    if (t->has_checked_card_data)
        return;
    t->has_checked_card_data = true;
    for (size_t i = 0; i < COUNT_OF(used) && !t->distrusts_card_data; i++) {
        struct sc_command command = sc_get_card_data(used[i]);
        t->distrusts_card_data = surely_works(t, &command) && !sc_is_answered_rightly(t, command);
        if (t->distrusts_card_data && !sc_stopped(t))
            trial_note(t->trial, _("GET CARDDATA answers wrongly, so this case did not look at the "
                                   "state or the PIN's tries through it"));
    }
}

static void look_at_card_data(struct terminal *t)
{
    if (t->distrusts_card_data)
        return;
    send_if_it_works(t, sc_get_card_data(SC_STATE));
    send_if_it_works(t, sc_get_card_data(SC_PIN_TRIES));
    if (sc_world(t)->free_bytes >= 0)
        send_if_it_works(t, sc_get_card_data(SC_FREE_BYTES));
}

static bool is_open(const struct sc_world *world)
{
    return world->directory_count > 0 && !world->is_blocked && sc_here(world)->lock == SC_OPEN;
}

static bool holds_pin(const struct sc_world *world)
{
    return sc_standing_here(world)->holds_pin;
}

void sc_glance(struct terminal *t)
{
    if (!sc_surely(t, is_open))
        return;
    look_at_card_data(t);
    if (!sc_surely(t, holds_pin) && sc_file_of_structure(sc_world(t), SC_ACCOUNT))
        sc_send(t, sc_get_balance(SC_BALANCE));
    struct sc_file file = sc_file(t, SC_CURRENT);
    if (!sc_has_records(&file))
        send_if_judged(t, sc_read_binary(SC_CURRENT, 0, file.size ? size_min(file.size, 4) : 1));
    else if (sc_world(t)->session.record > 0)
        send_if_judged(t, sc_read_record(t, SC_CURRENT, SC_BY_NUMBER, 0, 0));
}

static void read_bytes(struct terminal *t, const struct sc_file *file, unsigned sfi)
{
    for (size_t at = 0; at < file->size && !sc_stopped(t); at += SC_MOST_DATA)
        sc_send(t, sc_read_binary(at == 0 ? sfi : SC_CURRENT, at,
                                  size_min(file->size - at, SC_MOST_DATA)));
}

/* Up to the one past the last, which must not be there. */
static void read_records(struct terminal *t, unsigned sfi)
{
    status_word sw = SW_OK;
    for (unsigned number = 1; sw == SW_OK && number < UINT8_MAX; number++)
        sw = sc_send(t, sc_read_record(t, sfi, SC_BY_NUMBER, number, 0)).sw;
}

static bool may_read(struct terminal *t, const struct sc_file *file, unsigned sfi)
{
    struct sc_command command = sc_has_records(file) ? sc_read_record(t, sfi, SC_BY_NUMBER, 1, 0)
                                                     : sc_read_binary(sfi, 0, 1);
    struct sc_foresight foresight = sc_model_foresee(t->model, &command.apdu);
    return !foresight.is_unjudged && !sc_statuses_have(&foresight.reasons, SW_NO_RIGHT);
}

static bool read_file(struct terminal *t, struct sc_file file)
{
    unsigned sfi = file.sfi_byte & SC_SFI_BITS;
    if (sc_is_internal(&file) || file.start == SC_UNTRACKED)
        return true;
    if (sfi == 0)
        sc_send(t, sc_left_waiting(sc_select_ef(file.fid)));
    if (sc_stopped(t) || !may_read(t, &file, sfi))
        return false;
    if (sc_has_records(&file))
        read_records(t, sfi);
    else
        read_bytes(t, &file, sfi);
    return true;
}

/* Returns those that are still unread. */
static file_set read_files(struct terminal *t, file_set unread)
{
    for (size_t i = 0; i < sc_world(t)->file_count; i++)
        if ((unread >> i & 1) &&
            (sc_world(t)->files[i].directory != sc_world(t)->session.directory ||
             read_file(t, sc_world(t)->files[i])))
            unread &= ~((file_set)1 << i);
    return unread & (((file_set)2 << (sc_world(t)->file_count - 1) % SC_MOST_FILES) - 1);
}

static void look_at_sums(struct terminal *t)
{
    for (enum sc_sum sum = SC_BALANCE; sum <= SC_POOLED; sum++)
        send_if_it_works(t, sc_get_balance(sum));
}

void sc_look_at_account(struct terminal *t)
{
    const struct sc_file *log = sc_file_by_fid(sc_world(t), SC_LOG_FID);
    if (log && sc_surely(t, is_open))
        read_file(t, *log);
    look_at_sums(t);
}

static file_set look(struct terminal *t)
{
    sc_glance(t);
    if (sc_stopped(t) || !sc_surely(t, is_open) || sc_world(t)->file_count == 0)
        return 0;
    look_at_sums(t);
    send_if_it_works(t, sc_get_starting_day());
    return read_files(t, ~(file_set)0);
}

void sc_look(struct terminal *t)
{
    look(t);
}

static void use_internal_keys(struct terminal *t)
{
    for (size_t i = 0; i < sc_world(t)->key_count; i++)
        if (sc_world(t)->keys[i].directory == sc_world(t)->session.directory &&
            sc_world(t)->keys[i].type == SC_INTERNAL_KEY)
            send_if_it_works(t, sc_internal_authentication(t, sc_world(t)->keys[i].id));
}

void sc_look_after(struct terminal *t, const struct apdu *apdu)
{
    enum sc_op op = sc_op_of(apdu);
    struct sc_file file = sc_file(t, sc_sfi_in(apdu));
    sc_glance(t);
    if (!sc_surely(t, is_open))
        return;
    if (op >= SC_UPDATE_BINARY && op <= SC_APPEND_RECORD)
        read_file(t, file);
    else if (op >= SC_INITIALIZE_LOAD && op <= SC_DEBIT)
        sc_look_at_account(t);
    else if (op == SC_STARTING_DAY)
        send_if_it_works(t, sc_get_starting_day());
    else if (op == SC_GENERATE_KEY)
        send_if_judged(t, sc_crypt(t, SC_MAKE_MAC, 0, 1));
    else if (op == SC_WRITE_KEY)
        use_internal_keys(t);
}

/* Only an INITIALIZE shows a counter. */
static void look_at_counters(struct terminal *t)
{
    for (enum sc_kind kind = 0; kind < SC_KINDS; kind++)
        if (sc_account(t).has_run[kind])
            send_if_it_works(t, sc_initialize(t, kind, SC_ANY_ID, SC_AMOUNTS(kind == SC_LOAD, 1)));
}

static void audit_directory(struct terminal *t)
{
    send_if_it_works(t, sc_verify(t));
    file_set unread = look(t);
    look_at_counters(t);
    for (size_t i = 0; unread && i < sc_world(t)->key_count && !sc_stopped(t); i++) {
        struct sc_key key = sc_world(t)->keys[i];
        if (key.directory != sc_world(t)->session.directory || key.type != SC_EXTERNAL_KEY ||
            key.use_right != 0x0F || key.tries.least == 0)
            continue;
        sc_send(t, sc_external_authentication(t, key.id));
        unread = read_files(t, unread);
    }
}

void sc_audit(struct terminal *t)
{
    if (sc_world(t)->directory_count == 0 || sc_world(t)->is_blocked)
        return;
    sc_reset(t, RESET_COLD);
    for (size_t i = SC_MF + 1; i < sc_world(t)->directory_count && !sc_stopped(t); i++) {
        if (i > SC_MF + 1)
            sc_send(t, sc_left_waiting(sc_select_directory(SC_MF_FID)));
        sc_send(t, sc_left_waiting(sc_select_directory(sc_world(t)->directories[i].fid)));
        audit_directory(t);
    }
}
