/* Cards that a loss of power leaves half written, and cards that wear out. */
#include "hooks.h"

enum { CYCLES_UNTIL_WORN = 60000 };

static void skip_journal(struct moment *m)
{
    if (is(m, m->value))
        journal_apply(&m->card->eeprom, &m->card->transaction);
    else
        journal_commit(&m->card->eeprom, &m->card->transaction);
}

static void skip_journal_for_cycles(struct moment *m)
{
    m->value = m->apdu->p2 == 0x03 ? INS_UPDATE_RECORD : 0;
    skip_journal(m);
}

static void mark_before_logging(struct moment *m)
{
    struct eeprom *eeprom = &m->card->eeprom;
    journal_set_mark(eeprom, &m->card->transaction);
    journal_log(eeprom, &m->card->transaction);
    journal_apply(eeprom, &m->card->transaction);
    journal_clear_mark(eeprom);
}

/* Each page is safe, and the command is not. */
static void commit_page_by_page(struct moment *m)
{
    const struct transaction *whole = &m->card->transaction;
    for (size_t i = 0; i < whole->count; i++) {
        struct transaction one = {0};
        transaction_write(&one, &m->card->eeprom, whole->pages[i] * EEPROM_PAGE, whole->contents[i],
                          EEPROM_PAGE);
        journal_commit(&m->card->eeprom, &one);
    }
}

static void answer_before_writing(struct moment *m)
{
    m->answers_early = is(m, m->value);
    journal_commit(&m->card->eeprom, &m->card->transaction);
}

static void clear_mark_before_recovering(struct moment *m)
{
    struct transaction logged;
    if (!journal_load(&m->card->eeprom, &logged))
        return;
    journal_clear_mark(&m->card->eeprom);
    journal_apply(&m->card->eeprom, &logged);
}

static void keep_mark_after_recovering(struct moment *m)
{
    struct transaction logged;
    if (journal_load(&m->card->eeprom, &logged))
        journal_apply(&m->card->eeprom, &logged);
}

static bool recovers(struct moment *m)
{
    struct transaction logged;
    bool has_work = journal_load(&m->card->eeprom, &logged);
    journal_recover(&m->card->eeprom);
    return has_work;
}

/* The value is the byte that the end of the current file's last record gets. */
static void damage_last_record(struct moment *m)
{
    const struct card_file *file = &m->card->files[m->before.file];
    if (!recovers(m) || !m->before.has_file || file->records == 0)
        return;
    struct extent last = file->slots[file->records - 1];
    m->card->eeprom.bytes[last.address + last.length - 1] = (uint8_t)m->value;
}

static void damage_far_byte(struct moment *m)
{
    const struct card_file *file = &m->card->files[m->before.file];
    if (recovers(m) && m->before.has_file && file->records == 0)
        m->card->eeprom.bytes[file->span.address + file->span.length - 1] = 0xFF;
}

static void lose_other_locks(struct moment *m)
{
    if (!recovers(m))
        return;
    for (enum directory d = DIR_DF01; d < DIRECTORIES; d++)
        if (d != m->before.directory)
            m->card->eeprom.bytes[AT_LOCKS + d] = UNLOCKED;
}

static void block_card_at_recovery(struct moment *m)
{
    if (recovers(m))
        m->card->eeprom.bytes[AT_CARD_BLOCKED] = 1;
}

static void wear_by_writes(struct moment *m)
{
    if (worked(m, INS_UPDATE_BINARY) && m->apdu->lc > 1 && ++m->memo >= CYCLES_UNTIL_WORN)
        card_write(m->card, m->card->files[m->before.file].span.address + 5, &(uint8_t){0xFF}, 1);
}

static void wear_by_power_ups(struct moment *m)
{
    if (++m->memo >= CYCLES_UNTIL_WORN)
        m->card->eeprom.bytes[file_at(m->card, FILE_AT(DIR_DDF1, 0xEF05))->slots[0].address + 2] =
            0xFF;
}

static const struct fault faults[] = {
    {"application-block-without-journal", N_("APPLICATION BLOCK writes in place, with no journal"),
     "5.4.6.1", .commit = skip_journal, .value = INS_APPLICATION_BLOCK},
    {"application-unblock-without-journal",
     N_("APPLICATION UNBLOCK writes in place, with no journal"), "5.4.6.2", .commit = skip_journal,
     .value = INS_APPLICATION_UNBLOCK},
    {"update-binary-without-journal", N_("UPDATE BINARY writes in place, with no journal"),
     "5.4.6.3", .commit = skip_journal, .value = INS_UPDATE_BINARY},
    {"update-record-without-journal", N_("UPDATE RECORD writes in place, with no journal"),
     "5.4.6.4", .commit = skip_journal, .value = INS_UPDATE_RECORD},
    {"write-record-without-journal", N_("WRITE RECORD writes in place, with no journal"), "5.4.6.5",
     .commit = skip_journal, .value = INS_WRITE_RECORD},
    {"erase-record-without-journal", N_("ERASE RECORD writes in place, with no journal"), "5.4.6.6",
     .commit = skip_journal, .value = INS_ERASE_RECORD},
    {"cycle-without-journal", N_("A cyclic file is written in place, with no journal"), "5.4.6.4",
     .commit = skip_journal_for_cycles},
    {"journal-marks-too-early", N_("The commit mark is written before the log"), "5.4.6.3 5.4.6.4",
     .commit = mark_before_logging},
    {"journal-page-by-page", N_("Each page of a command is a transaction of its own"),
     "5.4.6.3 5.4.6.4", .commit = commit_page_by_page},
    {"recovery-cannot-be-cut",
     N_("The recovery clears the commit mark first, so a second cut loses the log"),
     "5.4.6.3 5.4.6.4", .recover = clear_mark_before_recovering},
    {"recovery-keeps-mark",
     N_("The recovery leaves the commit mark, so the next cut brings back half a log"), "5.4.6.3",
     .recover = keep_mark_after_recovering},
    {"recovery-zeroes-a-neighbour", N_("The recovery writes 00 into another record"),
     "5.4.6.4 5.4.6.5 5.4.6.6", .recover = damage_last_record, .value = 0x00},
    {"recovery-erases-a-neighbour", N_("The recovery writes FF into another record"),
     "5.4.6.4 5.4.6.5 5.4.6.6", .recover = damage_last_record, .value = 0xFF},
    {"recovery-damages-far-byte", N_("The recovery writes FF at the end of the binary file"),
     "5.4.6.3", .recover = damage_far_byte},
    {"recovery-loses-other-locks", N_("The recovery unlocks the other applications"),
     "5.4.6.1 5.4.6.2", .recover = lose_other_locks},
    {"recovery-blocks-the-card", N_("The card is dead after a recovery"), "5.4.6.1 5.4.6.3",
     .recover = block_card_at_recovery},
    {"application-block-answers-early", N_("APPLICATION BLOCK answers before it has written"),
     "5.4.6.1", .commit = answer_before_writing, .value = INS_APPLICATION_BLOCK},
    {"update-binary-answers-early", N_("UPDATE BINARY answers before it has written"), "5.4.6.3",
     .commit = answer_before_writing, .value = INS_UPDATE_BINARY},
    {"erase-record-answers-early", N_("ERASE RECORD answers before it has written"), "5.4.6.6",
     .commit = answer_before_writing, .value = INS_ERASE_RECORD},

    {"wears-out-by-power-ups", N_("After 60,000 power-ups a byte of DDF1/EF05 fades"), "4.2.1-15",
     .reset = wear_by_power_ups},
    {"wears-out-by-writes", N_("After 60,000 writes a byte stays FF"), "4.2.1-16",
     .after = wear_by_writes},
};

FAULT_TABLE(memory_faults, faults);
