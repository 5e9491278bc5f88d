/* Guards that fail in a place which only one case comes to. */
#include "hooks.h"

static bool is_in_file(const struct request *request, unsigned place)
{
    const struct card *card = request->card;
    return card->session.has_file &&
           &card->files[card->session.file] == file_at(request->card, place);
}

static void spill_into_other_file(struct moment *m)
{
    const struct card_file *file = file_at(m->card, FILE_AT(DIR_DF03, 0xED02));
    size_t end = (size_t)(m->apdu->p1 << 8 | m->apdu->p2) + m->apdu->lc - MAC_LENGTH;
    if (worked(m, INS_UPDATE_BINARY) && m->apdu->cla == CLA_SECURE &&
        is_current(m, FILE_AT(DIR_DF03, 0xED02)) && end == file->span.length)
        card_write_byte(m->card, file_at(m->card, FILE_AT(DIR_DF03, 0xED01))->span.address, 0);
}

static void find_df_as_ef(struct moment *m)
{
    if (is(m, INS_SELECT) && m->apdu->p1 == 0x02 && m->apdu->lc == 2 &&
        be16_get(m->apdu->data) == card_directories[DIR_DF02].fid)
        m->apdu->p1 = 0x00;
}

static void misstate_length_of_mf_fci(struct moment *m)
{
    if (worked(m, INS_SELECT) && m->card->session.directory == DIR_MF && m->response->length > 1)
        m->response->data[1]++;
}

static void refuse_card_block_when_locked(struct moment *m)
{
    if (worked(m, INS_CARD_BLOCK) && m->before.directory == DIR_DF02 &&
        card_lock(m->card, DIR_DF02) == LOCKED)
        undo(m, SW_NOT_ALLOWED);
}

static void bring_block_right_to_mf(struct moment *m)
{
    if (worked(m, INS_SELECT) && m->apdu->lc == 0 && m->before.directory == DIR_DF03)
        m->card->session.rights |= m->before.rights & right_bit(m->card, DIR_MF, LOCKS);
}

static size_t tries_of(const struct card *card, enum purpose purpose)
{
    return AT_FAILED_TRIES + (size_t)(card_key_for(card, DIR_DF03, purpose) - card->keys);
}

static void lock_earlier_key_too(struct moment *m)
{
    if (is(m, INS_EXTERNAL_AUTHENTICATION) && m->response->sw == SW_KEY_LOCKED &&
        card_byte(m->card, tries_of(m->card, ERASES)) >= m->card->most_tries)
        card_write_byte(m->card, tries_of(m->card, UPDATES_1), m->card->most_tries);
}

static void widen_second_version(struct moment *m)
{
    if (worked(m, INS_EXTERNAL_AUTHENTICATION) && m->apdu->data[m->apdu->lc - 1] == 2 &&
        (m->card->session.rights & right_bit(m->card, DIR_DF02, UPDATES_2)))
        m->card->session.rights |= right_bit(m->card, DIR_DF02, UPDATES_1);
}

static void stay_in_df03(struct moment *m)
{
    if (m->before.directory == DIR_DF03)
        m->card->session.directory = DIR_DF03;
}

static void spare_second_version(struct moment *m)
{
    if (m->refused_by == CHECK_CRYPTOGRAM && m->apdu->data[m->apdu->lc - 1] == 2)
        undo(m, m->response->sw);
}

static const struct fault faults[] = {
    {"df03-outlasts-reset", N_("DF03 stays current after a reset"),
     "extra-reset-leaves-application", .reset = stay_in_df03},
    {"second-version-tries-are-free", N_("A wrong cryptogram of version 02 costs no try"),
     "5.4.3.4-7", .after = spare_second_version},
    {"ddf1-mac-unchecked", N_("DDF1/EF08 takes any MAC"), "extra-ddf1-checks-mac",
     .breach = {0, CHECK_MAC, BREACH_MISSING, is_in_file, FILE_AT(DIR_DDF1, 0xEF08)}},
    {"ddf1-takes-used-challenge", N_("DDF1/EF07 takes a MAC on a used challenge"),
     "extra-ddf1-checks-mac",
     .breach = {0, CHECK_CHALLENGE, BREACH_MISSING, is_in_file, FILE_AT(DIR_DDF1, 0xEF07)}},
    {"permanent-lock-misses-one-file", N_("A permanent lock leaves DF03/ED04 open"), "5.4.3.1-11",
     .breach = {0, CHECK_PERMANENT_LOCK, BREACH_MISSING, is_in_file, FILE_AT(DIR_DF03, 0xED04)}},
    {"last-byte-clears-other-file",
     N_("A write with a MAC to the end of DF03/ED02 clears the first byte of ED01"),
     "extra-write-stays-in-file", .after = spill_into_other_file},
    {"select-of-ef-finds-df", N_("SELECT with P1 02 finds DF02"), "extra-select-ef-finds-no-df",
     .before = find_df_as_ef},
    {"mf-fci-malformed", N_("The FCI of the MF has a wrong length"), "5.4.3.9-3",
     .after = misstate_length_of_mf_fci},
    {"lock-refuses-card-block", N_("A temporary lock of DF02 refuses CARD BLOCK"), "5.4.3.3-1",
     .after = refuse_card_block_when_locked},
    {"block-right-comes-to-mf",
     N_("SELECT with no data brings the right of BK_MF from DF03 to the MF"), "5.4.3.3-3",
     .after = bring_block_right_to_mf},
    {"locked-key-locks-another", N_("When UK2_DF03 locks, so does UK1_DF03"), "5.4.3.4-6",
     .after = lock_earlier_key_too},
    {"second-version-opens-more", N_("Version 02 of UK2_DF02 also gives the right of UK1_DF02"),
     "5.4.4.3-2", .after = widen_second_version},
};

FAULT_TABLE(guard_faults, faults);
