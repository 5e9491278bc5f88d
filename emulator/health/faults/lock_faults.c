/* Locks that do not hold, leak to another application, or vanish at a reset. */
#include "hooks.h"

static bool blocked(const struct moment *m, uint8_t p2)
{
    return worked(m, INS_APPLICATION_BLOCK) && m->apdu->p2 == p2;
}

static void do_nothing(struct moment *m)
{
    if (worked(m, m->value))
        m->card->transaction.count = 0;
}

static void lock_temporarily_instead(struct moment *m)
{
    if (blocked(m, 1))
        card_write(m->card, AT_LOCKS + m->before.directory, &(uint8_t){LOCKED}, 1);
}

static void refuse_escalation(struct moment *m)
{
    if (blocked(m, 1) && card_lock(m->card, m->before.directory) == LOCKED)
        undo(m, SW_NOT_ALLOWED);
}

static void escalate_second_block(struct moment *m)
{
    if (is(m, INS_APPLICATION_BLOCK) && m->response->sw == SW_NOT_ALLOWED &&
        card_lock(m->card, m->before.directory) == LOCKED)
        card_write_byte(m->card, AT_LOCKS + m->before.directory, LOCKED_FOR_GOOD);
}

static void lock_df03_too(struct moment *m)
{
    if (blocked(m, 0) && m->before.directory == DIR_DF02)
        card_write_byte(m->card, AT_LOCKS + DIR_DF03, LOCKED);
}

/* The application before the one that the value names, and for DF01 the last. */
static void lock_neighbour_for_good_too(struct moment *m)
{
    enum directory neighbour = m->value == DIR_DF01 ? DIR_DF03 : m->value - 1;
    if (blocked(m, 1) && m->before.directory == m->value)
        card_write_byte(m->card, AT_LOCKS + neighbour, LOCKED_FOR_GOOD);
}

static void lock_df01_at_last_wrong_mac(struct moment *m)
{
    if (m->response->sw == SW_MAC_WRONG && m->before.directory == DIR_DF03 &&
        card_byte(m->card, AT_MAC_ERRORS + DIR_DF03) + 1U == m->card->most_mac_errors)
        card_write_byte(m->card, AT_LOCKS + DIR_DF01, LOCKED);
}

static void close_neighbours_files(struct moment *m)
{
    if (worked(m, INS_UPDATE_RECORD) && m->before.directory == DIR_DDF1 &&
        card_lock(m->card, DIR_DF01) == LOCKED)
        undo(m, SW_NOT_ALLOWED);
}

static void unlock_all(struct moment *m)
{
    for (enum directory d = DIR_DF01; d < DIRECTORIES && worked(m, INS_APPLICATION_UNBLOCK); d++)
        card_write_byte(m->card, AT_LOCKS + d, UNLOCKED);
}

static void forget_locks(struct moment *m)
{
    for (enum directory d = DIR_DF01; d < DIRECTORIES; d++)
        if (card_lock(m->card, d) == m->value)
            m->card->eeprom.bytes[AT_LOCKS + d] = UNLOCKED;
}

static void forget_card_block(struct moment *m)
{
    m->card->eeprom.bytes[AT_CARD_BLOCKED] = 0;
}

/* The memo holds the directory that was last unlocked. */
static void remember_unblock(struct moment *m)
{
    if (worked(m, INS_APPLICATION_UNBLOCK) && m->before.directory == DIR_DF02)
        m->memo = DIR_DF02;
}

static void lock_again(struct moment *m)
{
    if (m->memo)
        m->card->eeprom.bytes[AT_LOCKS + m->memo] = LOCKED;
    m->memo = 0;
}

static void forget_unblock(struct moment *m)
{
    m->memo = 0;
}

static void stay_read_only_until_reset(struct moment *m)
{
    remember_unblock(m);
    if (m->memo && m->before.directory == m->memo && worked(m, INS_UPDATE_RECORD))
        undo(m, SW_NOT_ALLOWED);
}

static void give_no_fci_until_reset(struct moment *m)
{
    remember_unblock(m);
    if (m->memo && m->card->session.directory == m->memo && worked(m, INS_SELECT))
        m->response->length = 0;
}

static void change_locked_status(struct moment *m)
{
    if (m->response->sw == SW_FILE_INVALID)
        m->response->sw = (status_word)m->value;
}

static void hide_lock_by_name(struct moment *m)
{
    if (m->apdu->p1 == 0x04)
        change_locked_status(m);
}

static void give_no_fci_when_locked(struct moment *m)
{
    if (m->response->sw == SW_FILE_INVALID)
        m->response->length = 0;
}

static void refuse_internal_when_locked(struct moment *m)
{
    if (worked(m, INS_INTERNAL_AUTHENTICATION) && card_lock(m->card, m->before.directory) == LOCKED)
        undo(m, SW_NOT_ALLOWED);
}

static bool is_in_last_visit_file(const struct request *request, unsigned value)
{
    (void)value;
    return request->card->session.file == CARD_FILES - 1;
}

static bool was_locked_by_macs(const struct request *request, unsigned value)
{
    (void)value;
    return card_byte(request->card, AT_MAC_ERRORS + request->card->session.directory) >=
           request->card->most_mac_errors;
}

static const struct fault faults[] = {
    {"block-does-nothing", N_("APPLICATION BLOCK gives 9000 and locks nothing"), "5.4.3.1-5",
     do_nothing, INS_APPLICATION_BLOCK, .wide = true},
    {"unblock-does-nothing", N_("APPLICATION UNBLOCK gives 9000 and the lock stays"), "5.4.3.2-1",
     do_nothing, INS_APPLICATION_UNBLOCK, .wide = true},
    {"card-block-does-nothing", N_("CARD BLOCK gives 9000 and blocks nothing"), "5.4.3.3-1",
     do_nothing, .value = INS_CARD_BLOCK},
    {"permanent-block-is-temporary", N_("A permanent block locks only temporarily"),
     "5.4.3.1-10 5.4.3.1-11 5.4.3.2-4", .after = lock_temporarily_instead},
    {"permanent-block-refused-when-locked", N_("A temporary lock cannot be made permanent"),
     "5.4.3.1-10", .after = refuse_escalation},
    {"second-block-locks-for-good", N_("A second temporary block gives 6985, and locks for good"),
     "5.4.3.1-7", .after = escalate_second_block},

    {"lock-leaks", N_("Locking DF02 locks DF03 too"), "5.4.4.4-1", .after = lock_df03_too},
    {"lock-leaks-to-ddf1", N_("While DF01 is locked, the records of DDF1 cannot be written"),
     "5.4.4.4-1", .after = close_neighbours_files},
    {"permanent-lock-leaks", N_("Locking DF03 for good locks DF02 too"), "5.4.3.1-11",
     lock_neighbour_for_good_too, .value = DIR_DF03},
    {"permanent-lock-leaks-from-df01", N_("Locking DF01 for good locks DF03 too"), "5.4.3.1-10",
     lock_neighbour_for_good_too, .value = DIR_DF01},
    {"permanent-lock-leaks-from-df02", N_("Locking DF02 for good locks DF01 too"), "5.4.3.2-4",
     lock_neighbour_for_good_too, .value = DIR_DF02},
    {"mac-lock-leaks", N_("Five wrong MACs under DF03 lock DF01 too"), "5.4.4.4-1",
     .after = lock_df01_at_last_wrong_mac},
    {"unblock-leaks", N_("An unblock unlocks every application"), "5.4.4.4-2", .after = unlock_all},

    {"lock-vanishes-at-reset", N_("A reset ends a temporary lock"), "5.4.3.1-5",
     .reset = forget_locks, .value = LOCKED},
    {"permanent-lock-vanishes-at-reset", N_("A reset ends a permanent lock"),
     "5.4.3.1-10 5.4.3.1-11 5.4.3.2-4", .reset = forget_locks, .value = LOCKED_FOR_GOOD},
    {"card-block-vanishes-at-reset", N_("A reset ends a card block"), "5.4.3.3-1 5.4.3.3-2",
     .reset = forget_card_block},
    {"lock-returns-at-reset", N_("A reset brings back the lock of DF02"), "5.4.3.2-1",
     remember_unblock, .reset = lock_again, .wide = true},
    {"unblock-leaves-files-read-only", N_("After an unblock, DF02 takes no write until a reset"),
     "5.4.3.2-3", stay_read_only_until_reset, .reset = forget_unblock},
    {"unblock-loses-fci", N_("After an unblock, DF02 gives no FCI until a reset"), "5.4.3.2-2",
     give_no_fci_until_reset, .reset = forget_unblock},

    {"locked-select-gives-9000", N_("SELECT of a locked application gives 9000"), "5.4.3.1-6",
     change_locked_status, .value = SW_OK},
    {"locked-select-gives-6a81", N_("SELECT of a locked application gives 6A81"), "5.4.3.1-6",
     change_locked_status, .value = SW_NOT_SUPPORTED},
    {"locked-select-by-name-gives-9000", N_("SELECT by name of a locked application gives 9000"),
     "5.4.3.1-6", hide_lock_by_name, .value = SW_OK},
    {"locked-select-gives-no-fci", N_("SELECT of a locked application gives 6283 alone"),
     "5.4.3.1-6", .after = give_no_fci_when_locked},
    {"lock-refuses-internal", N_("A temporary lock refuses INTERNAL AUTHENTICATION"), "5.4.3.1-9",
     .after = refuse_internal_when_locked},
    {"lock-misses-one-file", N_("A temporary lock leaves DF03/ED05 open"), "5.4.3.1-8",
     .breach = {0, CHECK_TEMPORARY_LOCK, BREACH_MISSING, is_in_last_visit_file, 0}},
    {"mac-lock-leaves-files-open", N_("A lock by wrong MACs shows in SELECT, and closes no file"),
     "5.4.3.10-9 5.4.3.11-14 5.4.3.12-10 5.4.3.13-10",
     .breach = {0, CHECK_TEMPORARY_LOCK, BREACH_MISSING, was_locked_by_macs, 0}},
};

FAULT_TABLE(lock_faults, faults);
