#include "slips.h"

void leave_df(struct moment *m)
{
    struct session *session = &m->card->session;
    session->directory = card_directories[session->directory].parent;
}

void keep_df(struct moment *m)
{
    m->card->session.directory = m->before.directory;
}

void lose_ef(struct moment *m)
{
    m->card->session.has_file = false;
}

void keep_ef(struct moment *m)
{
    m->card->session.has_file = m->before.has_file;
    m->card->session.file = m->before.file;
}

static size_t own_key(const struct moment *m)
{
    return m->apdu && is(m, INS_EXTERNAL_AUTHENTICATION) ? key_named(m->card, m->apdu) : CARD_KEYS;
}

static uint32_t own_right(const struct moment *m)
{
    const struct card_file *file = &m->card->files[m->before.file];
    if (!m->apdu)
        return 0;
    if (is(m, INS_APPLICATION_BLOCK) || is(m, INS_APPLICATION_UNBLOCK))
        return right_bit(m->card, m->before.directory, LOCKS);
    if (!is_file_command(m->apdu->ins) || !m->before.has_file)
        return own_key(m) < CARD_KEYS ? 1U << own_key(m) : 0;
    bool erases = is(m, INS_ERASE_RECORD) && file->entry->structure == INDEX_RECORDS;
    enum purpose writer = erases ? ERASES : file->writer;
    return right_bit(m->card, file->entry->home,
                     is_read_command(m->apdu->ins) ? file->reader : writer);
}

void end_rights(struct moment *m)
{
    m->card->session.rights &= ~m->before.rights;
}

/* The memo holds them, and above them the DF in which they were taken. */
void keep_rights(struct moment *m)
{
    m->card->session.rights = m->before.rights;
    m->memo = (uint64_t)m->before.directory << CARD_KEYS | m->before.rights;
}

void bring_kept_rights_back(struct moment *m)
{
    struct session *session = &m->card->session;
    if (m->apdu && session->directory == m->before.directory)
        return;
    if (m->apdu && session->directory == m->memo >> CARD_KEYS)
        session->rights |= m->memo & ((1U << CARD_KEYS) - 1);
    m->memo = 0;
}

void grant_rights(struct moment *m)
{
    struct session *session = &m->card->session;
    for (size_t key = 0; key < CARD_KEYS; key++)
        if (card_keys[key].home == session->directory)
            session->rights |= 1U << key & ~own_right(m);
}

void end_own_right(struct moment *m)
{
    m->card->session.rights &= ~own_right(m);
}

void grant_own_right(struct moment *m)
{
    m->card->session.rights |= own_right(m);
}

void revive_challenge(struct moment *m)
{
    m->card->session.has_challenge = true;
    for (size_t i = 0; i < CHALLENGE_LENGTH; i++)
        m->card->session.challenge[i] = m->before.challenge[i];
}

void spend_try(struct moment *m, size_t key)
{
    unsigned failed = card_byte(m->card, AT_FAILED_TRIES + key);
    if (failed < m->card->most_tries)
        set_byte(m, AT_FAILED_TRIES + key, failed + 1);
}

void refill_own_tries(struct moment *m)
{
    if (own_key(m) < CARD_KEYS)
        set_byte(m, AT_FAILED_TRIES + own_key(m), 0);
}

void spend_own_try(struct moment *m)
{
    if (own_key(m) < CARD_KEYS)
        spend_try(m, own_key(m));
}

void refill_other_tries(struct moment *m)
{
    for (size_t key = 0, own = own_key(m); key < CARD_KEYS; key++)
        if (key != own)
            set_byte(m, AT_FAILED_TRIES + key, 0);
}

/* It stops early, so that no key locks and gives the fault away. */
void spend_other_tries(struct moment *m)
{
    enum { MOST_FAILED = 12 };
    for (size_t key = 0, own = own_key(m); key < CARD_KEYS; key++)
        if (key != own && card_byte(m->card, AT_FAILED_TRIES + key) < MOST_FAILED)
            spend_try(m, key);
}

static enum directory application_of(const struct moment *m)
{
    bool enters_locked = m->apdu && m->response->sw == SW_FILE_INVALID;
    return enters_locked ? m->card->session.directory : m->before.directory;
}

void forget_mac_errors(struct moment *m)
{
    set_byte(m, AT_MAC_ERRORS + application_of(m), 0);
}

void add_mac_error(struct moment *m)
{
    enum directory directory = m->before.directory;
    unsigned errors = card_byte(m->card, AT_MAC_ERRORS + directory) + 1U;
    if (!is_application(directory) || errors > m->card->most_mac_errors)
        return;
    set_byte(m, AT_MAC_ERRORS + directory, errors);
    if (errors == m->card->most_mac_errors)
        set_temporary_lock(m);
}

void set_temporary_lock(struct moment *m)
{
    enum directory directory = m->before.directory;
    if (is_application(directory) && card_lock(m->card, directory) == UNLOCKED)
        set_byte(m, AT_LOCKS + directory, LOCKED);
}

void lift_temporary_lock(struct moment *m)
{
    if (card_lock(m->card, application_of(m)) == LOCKED)
        set_byte(m, AT_LOCKS + application_of(m), UNLOCKED);
}

/* A record keeps its tag and its length. The byte gets one value, so that twice is as once. */
void spoil_file(struct moment *m, size_t file, bool at_its_end)
{
    enum { TAG_AND_LENGTH = 2, STRAY_VALUE = 0x5A };
    const struct card_file *spoilt = &m->card->files[file];
    size_t first = spoilt->records ? spoilt->slots[0].address : spoilt->span.address;
    if (spoilt->entry->structure == VARIABLE_RECORDS)
        first += TAG_AND_LENGTH;
    set_byte(m, at_its_end ? spoilt->span.address + spoilt->span.length - 1 : first, STRAY_VALUE);
}

void spoil_next_file(struct moment *m)
{
    if (m->before.has_file)
        spoil_file(m, (m->before.file + 1) % CARD_FILES, false);
}
