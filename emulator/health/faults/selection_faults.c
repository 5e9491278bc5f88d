/* SELECT, the FCI and the ATR. */
#include "card/identity.h"
#include "hooks.h"

#include <string.h>

enum { BY_NAME = 0x04, FCI_LENGTH_AT = 1, NAME_LENGTH_AT = 3 };

static bool gave_fci_of(const struct moment *m, enum directory directory)
{
    return is(m, INS_SELECT) && m->response->length > 0 && m->card->session.directory == directory;
}

static void drop_a5(struct moment *m)
{
    if (!gave_fci_of(m, DIR_DDF1))
        return;
    m->response->data[FCI_LENGTH_AT] = (uint8_t)(2 + m->response->data[NAME_LENGTH_AT]);
    m->response->length = 2U + m->response->data[FCI_LENGTH_AT];
}

static void raise_byte_of_fci(struct moment *m)
{
    if (gave_fci_of(m, DIR_DF02))
        m->response->data[m->value]++;
}

static void add_byte_to_fci(struct moment *m)
{
    if (gave_fci_of(m, DIR_DF03))
        m->response->data[m->response->length++] = 0x01;
}

static void give_no_fci_by_name(struct moment *m)
{
    if (gave_fci_of(m, DIR_DDF1) && m->apdu->p1 == BY_NAME)
        m->response->length = 0;
}

static void miss_ef_by_p1_02(struct moment *m)
{
    if (worked(m, INS_SELECT) && m->apdu->p1 == 0x02 && m->card->session.file == CARD_FILES - 2)
        undo(m, SW_NO_FILE);
}

static void stay_by_p1_02(struct moment *m)
{
    if (worked(m, INS_SELECT) && m->apdu->p1 == 0x02)
        undo(m, SW_OK);
}

static void take_df02_for_df01(struct moment *m)
{
    if (is(m, INS_SELECT) && m->apdu->lc == 2 && be16_get(m->apdu->data) == 0xDF02)
        be16_put(m->apdu->data, 0xDF01);
}

static void miss_df02_by_name(struct moment *m)
{
    if (gave_fci_of(m, DIR_DF02) && m->apdu->p1 == BY_NAME)
        undo(m, SW_NO_FILE);
}

static void stay_by_name(struct moment *m)
{
    if (gave_fci_of(m, DIR_DF03) && m->apdu->p1 == BY_NAME)
        m->card->session = m->before;
}

static void mishandle_empty_data(struct moment *m)
{
    if (!worked(m, INS_SELECT) || m->apdu->lc > 0)
        return;
    if (m->value == SW_OK)
        m->card->session = m->before;
    else
        undo(m, (status_word)m->value);
}

static void want_whole_names(struct moment *m)
{
    if (worked(m, INS_SELECT) && m->apdu->p1 == BY_NAME &&
        m->apdu->lc < card_directories[m->card->session.directory].name_length)
        undo(m, SW_NO_FILE);
}

static void ignore_next(struct moment *m)
{
    if (is(m, INS_SELECT) && m->apdu->p2 == 0x02)
        m->apdu->p2 = 0x00;
}

static void lose_ef_when_not_found(struct moment *m)
{
    if (is(m, INS_SELECT) && m->response->sw == SW_NO_FILE)
        m->card->session.has_file = false;
}

static void keep_ef_in_other_df(struct moment *m)
{
    if (is(m, INS_SELECT) && m->before.has_file)
        m->card->session.has_file = true;
}

static void shorten_atr(struct moment *m)
{
    m->card->atr = short_atr;
}

static const struct fault faults[] = {
    {"fci-without-a5",
     N_("The FCI of DDF1 lacks the template A5, as that of one fielded card does"), "5.4.3.9-3",
     .after = drop_a5},
    {"fci-wrong-tag", N_("The FCI of DF02 opens with 70"), "5.4.3.9-3", raise_byte_of_fci,
     .value = 0},
    {"fci-wrong-length", N_("The FCI of DF02 announces one byte too many"), "5.4.3.9-3",
     raise_byte_of_fci, .value = FCI_LENGTH_AT},
    {"fci-wrong-name", N_("The FCI of DF02 names DF03"), "5.4.3.9-3", raise_byte_of_fci,
     .value = 9},
    {"fci-trailing-byte", N_("A byte follows the FCI of DF03"), "5.4.3.9-3",
     .after = add_byte_to_fci},
    {"fci-missing-by-name", N_("SELECT of DDF1 by name gives no FCI"), "5.4.3.9-3",
     .after = give_no_fci_by_name},
    {"select-misses-an-ef", N_("SELECT with P1 02 does not find DF03/ED04"), "5.4.3.9-1",
     .after = miss_ef_by_p1_02},
    {"select-ef-stays", N_("SELECT with P1 02 gives 9000 and selects nothing"), "5.4.3.9-1",
     .after = stay_by_p1_02},
    {"select-lands-in-other-df", N_("SELECT of DF02 by FID selects DF01"), "5.4.3.9-1",
     .before = take_df02_for_df01, .wide = true},
    {"select-misses-a-name", N_("SELECT by name does not find DF02"), "5.4.3.9-2",
     .after = miss_df02_by_name},
    {"select-by-name-stays", N_("SELECT of DF03 by name gives its FCI and selects nothing"),
     "5.4.3.9-2", .after = stay_by_name},
    {"select-empty-refused", N_("SELECT with no data is refused"), "5.4.3.9-4",
     mishandle_empty_data, .value = SW_NO_FILE},
    {"select-empty-stays", N_("SELECT with no data answers as the MF and selects nothing"),
     "5.4.3.9-4", mishandle_empty_data, .value = SW_OK},
    {"select-wants-whole-names", N_("SELECT by part of a name finds nothing"), "5.4.3.9-5",
     .after = want_whole_names},
    {"select-ignores-next", N_("SELECT of the next match gives the first"), "5.4.3.9-5",
     .before = ignore_next},
    {"select-not-found-loses-ef", N_("SELECT gives 6A82, and forgets the current EF"), "5.4.3.9-7",
     .after = lose_ef_when_not_found},
    {"ef-outlasts-other-df", N_("The current EF outlasts the selection of a DF"),
     "5.4.3.7-4 5.4.3.8-5 5.4.3.10-3", .after = keep_ef_in_other_df},
    {"atr-short", N_("The ATR has 4 historical bytes, and so no card factor"),
     "extra-historical-bytes", .issue = shorten_atr, .wide = true},
};

FAULT_TABLE(selection_faults, faults);
