/* Rights that last too long, end too soon, or open the wrong file. */
#include "hooks.h"

#include <string.h>

static bool changed_directory(const struct moment *m)
{
    return m->card->session.directory != m->before.directory;
}

/* A key as one number: its directory, and then its purpose. */
#define RIGHT(directory, purpose) ((directory) << 8 | (purpose))
static uint32_t named_right(const struct moment *m)
{
    return right_bit(m->card, m->value >> 8, m->value & 0xFF);
}

static void keep_rights_in_other_df(struct moment *m)
{
    if (changed_directory(m))
        m->card->session.rights = m->before.rights;
}

static void keep_rights_in_sibling(struct moment *m)
{
    if (is_application(m->card->session.directory) && is_application(m->before.directory))
        keep_rights_in_other_df(m);
}

static void keep_one_right_in_other_df(struct moment *m)
{
    if (changed_directory(m))
        m->card->session.rights = m->before.rights & named_right(m);
}

static void keep_one_right_in_sibling(struct moment *m)
{
    if (is_application(m->card->session.directory) && is_application(m->before.directory))
        keep_one_right_in_other_df(m);
}

static void keep_one_right_by_name(struct moment *m)
{
    if (m->apdu->p1 == 0x04)
        keep_one_right_in_other_df(m);
}

static void keep_one_right_at_reset(struct moment *m)
{
    m->card->session.rights = m->before.rights & named_right(m);
}

static void grant_at_failure(struct moment *m)
{
    const struct card_key *key = card_key_for(m->card, m->value >> 8, m->value & 0xFF);
    if (is(m, INS_EXTERNAL_AUTHENTICATION) && sw_counts_tries(m->response->sw) &&
        m->before.directory == key->entry->home && m->apdu->p2 == key->id)
        m->card->session.rights |= named_right(m);
}

static void end_rights_at_ef_by_p1_02(struct moment *m)
{
    if (worked(m, INS_SELECT) && m->apdu->p1 == 0x02)
        m->card->session.rights = 0;
}

static void keep_session(struct moment *m)
{
    if (m->warm || !m->value)
        m->card->session = m->before;
    m->card->session.has_challenge = false;
}

static void end_rights_at_ef(struct moment *m)
{
    if (worked(m, INS_SELECT) && m->card->session.has_file)
        m->card->session.rights = 0;
}

static void end_rights_at_same_df(struct moment *m)
{
    if (worked(m, INS_SELECT) && !m->card->session.has_file)
        m->card->session.rights = 0;
}

static void end_rights_after_success(struct moment *m)
{
    if (worked(m, m->value))
        m->card->session.rights = 0;
}

static void end_rights_after_failure(struct moment *m)
{
    if (is(m, m->value) && sw_is_error(m->response->sw))
        m->card->session.rights = 0;
}

static void keep_last_right_only(struct moment *m)
{
    if (!worked(m, INS_EXTERNAL_AUTHENTICATION))
        return;
    m->before.rights = 0;
    redo(m, m->apdu);
}

static void grant_reading_at_internal(struct moment *m)
{
    if (worked(m, INS_INTERNAL_AUTHENTICATION))
        m->card->session.rights |= right_bit(m->card, m->before.directory, READS);
}

static void grant_no_erasing(struct moment *m)
{
    m->card->session.rights &= ~right_bit(m->card, DIR_DF03, ERASES);
}

/* The value holds the purpose that is held, and then the one that it brings along. */
#define BRINGS(held, brought) ((held) << 8 | (brought))
static void bring_right_along(struct moment *m)
{
    struct session *session = &m->card->session;
    if (session->rights & right_bit(m->card, session->directory, m->value >> 8))
        session->rights |= right_bit(m->card, session->directory, m->value & 0xFF);
}

static void global_key_opens_local_files(struct moment *m)
{
    struct session *session = &m->card->session;
    if (session->rights & right_bit(m->card, DIR_DDF1, READS))
        session->rights |= right_bit(m->card, session->directory, READS);
}

static void let_anybody_read(struct moment *m)
{
    file_at(m->card, m->value)->reader = ANYBODY;
}

static void let_nobody_read(struct moment *m)
{
    file_at(m->card, m->value)->reader = NOBODY;
}

static void let_first_key_write(struct moment *m)
{
    file_at(m->card, m->value)->writer = UPDATES_1;
}

static void keep_global_keys_at_home(struct moment *m)
{
    if (worked(m, INS_EXTERNAL_AUTHENTICATION) && m->apdu->p2 < 0x80 &&
        m->before.directory == DIR_DF02)
        undo(m, SW_NO_KEY);
}

/* If the command was refused here, tries it as if under DF02. */
static void find_local_keys_anywhere(struct moment *m)
{
    if (!is(m, INS_EXTERNAL_AUTHENTICATION) || m->response->sw != SW_NO_KEY)
        return;
    enum directory here = m->before.directory;
    m->before.directory = DIR_DF02;
    redo(m, m->apdu);
    m->card->session.directory = here;
}

/* The value holds the instruction, and then the purpose of the key whose MAC it takes too. */
#define TAKES(ins, purpose) ((ins) << 8 | (purpose))
static void take_mac_under_other_key(struct moment *m)
{
    struct card *card = m->card;
    enum directory here = m->before.directory;
    const struct card_key *other = card_key_for(card, here, m->value & 0xFF);
    if (!is(m, m->value >> 8) || m->response->sw != SW_MAC_WRONG || !other)
        return;
    struct card_key *own = &card->keys[card_key_for(card, here, SECURES_MESSAGES) - card->keys];
    struct card_key saved = *own;
    memcpy(own->values, other->values, sizeof own->values);
    redo(m, m->apdu);
    *own = saved;
}

static void keep_challenge(struct moment *m)
{
    if (is(m, m->value))
        m->card->session.has_challenge = m->before.has_challenge;
}

static void refuse_internal_there(struct moment *m)
{
    if (worked(m, INS_INTERNAL_AUTHENTICATION) && m->before.directory == m->value)
        undo(m, SW_NO_KEY);
}

static void lose_ef_at_internal(struct moment *m)
{
    if (is(m, INS_INTERNAL_AUTHENTICATION) && (m->response->sw == SW_OK) == m->value)
        m->card->session.has_file = false;
}

static void move_to_ddf1_at_internal(struct moment *m)
{
    if (worked(m, INS_INTERNAL_AUTHENTICATION))
        m->card->session.directory = DIR_DDF1;
}

static const struct fault faults[] = {
    {"rights-outlast-other-df", N_("Rights outlast the selection of another DF"), "5.4.4.2-6",
     .after = keep_rights_in_other_df},
    {"rights-outlast-sibling", N_("Rights outlast a jump to another application and back"),
     "5.4.4.2-6", .after = keep_rights_in_sibling},
    {"one-right-outlasts-other-df", N_("The right to erase outlasts the selection of another DF"),
     "5.4.4.2-6", keep_one_right_in_other_df, .value = RIGHT(DIR_DF03, ERASES)},
    {"write-right-outlasts-sibling",
     N_("The right of UK1_DF02 outlasts a jump to another application and back"), "5.4.4.2-6",
     keep_one_right_in_sibling, .value = RIGHT(DIR_DF02, UPDATES_1)},
    {"write-right-outlasts-select-by-name",
     N_("The right of UK1_DF01 outlasts the selection of another DF by name"), "5.4.4.2-6",
     keep_one_right_by_name, .value = RIGHT(DIR_DF01, UPDATES_1)},
    {"card-block-right-outlasts-other-df",
     N_("The right of BK_MF outlasts the selection of another DF"), "5.4.3.3-3",
     keep_one_right_in_other_df, .value = RIGHT(DIR_MF, LOCKS)},
    {"card-block-right-outlasts-reset", N_("The right of BK_MF outlasts a reset"), "5.4.3.3-3",
     .reset = keep_one_right_at_reset, .value = RIGHT(DIR_MF, LOCKS)},
    {"failure-grants-locking", N_("A failed authentication grants the right of LK_DF02"),
     "5.4.4.2-2", grant_at_failure, .value = RIGHT(DIR_DF02, LOCKS)},
    {"failure-grants-erasing", N_("A failed authentication grants the right of UK2_DF03"),
     "5.4.4.2-2", grant_at_failure, .value = RIGHT(DIR_DF03, ERASES)},
    {"failure-grants-card-block", N_("A failed authentication grants the right of BK_MF"),
     "5.4.3.3-3", grant_at_failure, .value = RIGHT(DIR_MF, LOCKS)},
    {"rights-outlast-reset", N_("A reset keeps the current files and the rights"), "5.4.4.2-6",
     .reset = keep_session},
    {"rights-outlast-warm-reset", N_("A warm reset keeps the current files and the rights"),
     "5.4.4.2-6", .reset = keep_session, .value = true},

    {"rights-end-at-ef", N_("The selection of an EF ends the rights"), "5.4.4.2-5",
     .after = end_rights_at_ef},
    {"rights-end-at-ef-by-p1-02", N_("The selection of an EF with P1 02 ends the rights"),
     "5.4.4.2-5", .after = end_rights_at_ef_by_p1_02},
    {"rights-end-at-current-df", N_("The selection of the current DF ends the rights"), "5.4.4.2-5",
     .after = end_rights_at_same_df},
    {"rights-end-at-failed-select", N_("A refused SELECT ends the rights"), "5.4.4.2-5",
     end_rights_after_failure, .value = INS_SELECT},
    {"rights-end-at-internal", N_("An internal authentication ends the rights"), "5.4.4.1-3",
     end_rights_after_success, .value = INS_INTERNAL_AUTHENTICATION},
    {"rights-end-at-failed-internal", N_("A failed internal authentication ends the rights"),
     "5.4.4.1-3", end_rights_after_failure, .value = INS_INTERNAL_AUTHENTICATION},
    {"rights-end-at-failed-external", N_("A failed external authentication ends the rights"),
     "5.4.4.2-2", end_rights_after_failure, .value = INS_EXTERNAL_AUTHENTICATION},
    {"rights-do-not-add-up", N_("An authentication ends the other rights"), "5.4.4.2-5",
     .after = keep_last_right_only},
    {"internal-grants-reading", N_("An internal authentication grants the read right"), "5.4.4.1-3",
     .after = grant_reading_at_internal},
    {"erase-key-grants-nothing", N_("UK2_DF03 authenticates, and grants no right"), "5.4.4.2-1",
     .after = grant_no_erasing, .wide = true},

    {"write-key-reads", N_("A write key also reads"), "5.4.4.2-7 5.4.4.3-2", bring_right_along,
     .value = BRINGS(UPDATES_1, READS)},
    {"read-key-writes", N_("A read key also writes"), "5.4.4.2-7 5.4.4.3-2", bring_right_along,
     .value = BRINGS(READS, UPDATES_1)},
    {"write-key-erases", N_("UK1_DF03 also erases"), "5.4.4.2-7 5.4.4.3-2", bring_right_along,
     .value = BRINGS(UPDATES_1, ERASES)},
    {"write-key-locks", N_("A write key also locks"), "5.4.4.2-7", bring_right_along,
     .value = BRINGS(UPDATES_1, LOCKS)},
    {"write-key-opens-neighbour", N_("UK3_DF02 also writes the file of UK2_DF02"), "5.4.4.3-2",
     bring_right_along, .value = BRINGS(UPDATES_3, UPDATES_2)},
    {"global-key-opens-local-files", N_("RK1_DDF1 opens the files of the DF that it is used under"),
     "5.4.4.3-2", .after = global_key_opens_local_files},
    {"holder-data-unguarded", N_("DDF1/EF06 can be read with no right"), "5.4.3.8-4 5.4.4.3-2",
     .issue = let_anybody_read, .value = FILE_AT(DIR_DDF1, 0xEF06)},
    {"one-visit-unguarded", N_("DF03/ED04 can be read with no right"), "5.4.3.7-3 5.4.4.3-2",
     .issue = let_anybody_read, .value = FILE_AT(DIR_DF03, 0xED04)},
    {"read-key-misses-a-file", N_("RK1_DDF1 does not open DDF1/EF06"), "5.4.2.1 5.4.4.3-1",
     .issue = let_nobody_read, .value = FILE_AT(DIR_DDF1, 0xEF06), .wide = true},
    {"read-only-file-writable", N_("UK1_DDF1 writes DDF1/EF06"), "5.4.4.3-2",
     .issue = let_first_key_write, .value = FILE_AT(DIR_DDF1, 0xEF06)},
    {"file-under-wrong-key", N_("DF02/EF08 is written with UK1_DF02, and not UK3_DF02"),
     "5.4.4.3-1 5.4.4.3-2", .issue = let_first_key_write, .value = FILE_AT(DIR_DF02, 0xEF08)},

    {"global-keys-miss-a-df", N_("Global keys are not found under DF02"), "5.4.4.2-3",
     .after = keep_global_keys_at_home},
    {"local-keys-found-anywhere",
     N_("The keys of DF02 work under any DF that has none with their id"), "5.4.4.2-4",
     .after = find_local_keys_anywhere},
    {"mac-under-write-key", N_("WRITE RECORD also takes a MAC under UK1_DF03"), "5.4.4.2-7",
     take_mac_under_other_key, .value = TAKES(INS_WRITE_RECORD, UPDATES_1)},
    {"unblock-mac-under-lock-key", N_("APPLICATION UNBLOCK also takes a MAC under the lock key"),
     "5.4.4.2-7", take_mac_under_other_key, .value = TAKES(INS_APPLICATION_UNBLOCK, LOCKS)},
    {"card-block-mac-under-its-key", N_("CARD BLOCK also takes a MAC under BK_MF"), "5.4.3.3-6",
     take_mac_under_other_key, .value = TAKES(INS_CARD_BLOCK, LOCKS)},
    {"block-keeps-challenge", N_("APPLICATION BLOCK does not use its challenge up"),
     "extra-lock-uses-challenge", keep_challenge, .value = INS_APPLICATION_BLOCK},
    {"unblock-keeps-challenge", N_("APPLICATION UNBLOCK does not use its challenge up"),
     "extra-lock-uses-challenge", keep_challenge, .value = INS_APPLICATION_UNBLOCK},
    {"card-block-keeps-challenge", N_("CARD BLOCK does not use its challenge up"), "5.4.3.3-6",
     keep_challenge, .value = INS_CARD_BLOCK},
    {"internal-refused-in-mf", N_("INTERNAL AUTHENTICATION does not work under the MF"),
     "5.4.4.1-1", refuse_internal_there, .value = DIR_MF},
    {"internal-refused-in-df03", N_("INTERNAL AUTHENTICATION does not work under DF03"),
     "5.4.4.1-1", refuse_internal_there, .value = DIR_DF03},
    {"internal-loses-ef", N_("An internal authentication forgets the current EF"), "5.4.4.1-2",
     lose_ef_at_internal, .value = true},
    {"failed-internal-loses-ef", N_("A failed internal authentication forgets the current EF"),
     "5.4.4.1-2", lose_ef_at_internal, .value = false},
    {"internal-moves-to-ddf1", N_("An internal authentication makes DDF1 current"), "5.4.4.1-2",
     .after = move_to_ddf1_at_internal},
};

FAULT_TABLE(right_faults, faults);
