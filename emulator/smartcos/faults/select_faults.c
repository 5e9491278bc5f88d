/* What SELECT finds, answers and leaves behind. */
#include "tools.h"

enum { BY_NAME = 0x04, NEXT = 0x02, NAME_AT = 4 };

static void try_each_value(struct cos_moment *m, uint8_t *byte)
{
    for (unsigned value = 0; value <= 0xFF && m->refused_by == CHECK_FILE; value++) {
        *byte = (uint8_t)value;
        cos_redo(m);
    }
}

static void ignore_end_of_name(struct cos_moment *m)
{
    if (m->apdu->p1 == BY_NAME && m->apdu->lc > 0)
        try_each_value(m, &m->apdu->data[m->apdu->lc - 1]);
}

static void ignore_byte_of_fid(struct cos_moment *m)
{
    if (m->apdu->p1 != BY_NAME)
        try_each_value(m, &m->apdu->data[m->value]);
}

static void take_longer_name(struct cos_moment *m)
{
    if (m->apdu->p1 != BY_NAME || m->apdu->lc == 0)
        return;
    m->apdu->lc--;
    cos_redo(m);
}

static void find_first_for_next(struct cos_moment *m)
{
    if (m->apdu->p1 != BY_NAME || m->apdu->p2 != NEXT)
        return;
    m->apdu->p2 = 0;
    cos_redo(m);
}

static void find_last_of_name(struct cos_moment *m)
{
    if (m->apdu->p1 != BY_NAME)
        return;
    m->apdu->p2 = NEXT;
    struct cos_session found = m->before;
    while (m->refused_by == CHECK_NONE) {
        found = m->before;
        m->before = m->card->session;
        cos_redo(m);
    }
    m->apdu->p2 = found.directory == m->before.directory ? 0 : NEXT;
    m->before = found;
    cos_redo(m);
}

static void stay_without_data(struct cos_moment *m)
{
    if (m->apdu->lc == 0)
        m->card->session.directory = m->before.directory;
}

static void fall_back_to_mf(struct cos_moment *m)
{
    if (!cos_is_in_mf(m->card))
        cos_enter(m->card, cos_mf(m->card));
}

static void keep_file_across_directories(struct cos_moment *m)
{
    if (!m->card->session.file)
        m->card->session.file = m->before.file;
}

static void keep_selection(struct cos_moment *m)
{
    m->card->session.directory = m->before.directory;
}

enum { FCI_TAG, FCI_LENGTH, NAME_TAG, NAME_END, PROPRIETARY_TAG, LIST_TAG, LIST_SFI };

static void spoil_fci(struct cos_moment *m)
{
    struct cos_bytes fci = cos_get_answer(m);
    size_t end = NAME_AT + (size_t)fci.at[NAME_AT - 1];
    const size_t places[] = {0, 1, 2, end - 1, end, end + 2, end + 4};
    if (m->card->session.file || places[m->value] >= fci.length)
        return;
    fci.at[places[m->value]] ^= 0x01;
    cos_put_answer(m, &fci);
}

static const struct cos_fault faults[] = {
    {"name-end-ignored", N_("SELECT ignores a name's last byte"), "sc-6.15", COS_SELECT, CHECK_FILE,
     .after = ignore_end_of_name, .in_whole_run = true},
    {"longer-name-found", N_("SELECT finds a name with a byte added"), "sc-6.15", COS_SELECT,
     CHECK_FILE, .after = take_longer_name},
    {"fid-high-byte-ignored", N_("SELECT ignores a FID's first byte"), "sc-6.15", COS_SELECT,
     CHECK_FILE, ignore_byte_of_fid, .value = 0},
    {"fid-low-byte-ignored", N_("SELECT ignores a FID's second byte"), "sc-6.15", COS_SELECT,
     CHECK_FILE, ignore_byte_of_fid, .value = 1},
    {"next-df-is-first", N_("SELECT of the next DF gives the first"), "sc-6.15", COS_SELECT,
     SUCCESS, .after = find_first_for_next},
    {"next-df-goes-round", N_("SELECT of the next DF goes round after the last"), "sc-6.15",
     COS_SELECT, CHECK_FILE, .after = find_first_for_next},
    {"first-df-is-last", N_("Of DFs with one name, SELECT gives the last"), "sc-6.15", COS_SELECT,
     SUCCESS, .after = find_last_of_name},
    {"empty-select-stays", N_("SELECT with no data answers for the MF, and stays in the DF"),
     "sc-6.15", COS_SELECT, SUCCESS, .after = stay_without_data},
    {"failed-select-leaves-df", N_("A failed SELECT goes back to the MF"), "sc-6.15", COS_SELECT,
     CHECK_FILE, .after = fall_back_to_mf},
    {"ef-outlasts-directory", N_("The current EF stays so in a new directory"), "sc-6.15",
     COS_SELECT, SUCCESS, .after = keep_file_across_directories},
    {"df-outlasts-reset", N_("A reset does not select the MF"), "sc-3.1", .reset = keep_selection},
    {"ef-outlasts-reset", N_("The current EF stays so after a reset"), "sc-6.15",
     .reset = keep_file_across_directories},
    {"fci-wrong-tag", N_("A directory's FCI does not start with 6F"), "sc-6.15", COS_SELECT,
     SUCCESS, spoil_fci, .value = FCI_TAG},
    {"fci-wrong-length", N_("A directory's FCI has a wrong length byte"), "sc-6.15", COS_SELECT,
     SUCCESS, spoil_fci, .value = FCI_LENGTH},
    {"fci-lacks-84", N_("A directory's FCI lacks the tag 84"), "sc-6.15", COS_SELECT, SUCCESS,
     spoil_fci, .value = NAME_TAG},
    {"fci-wrong-name", N_("A directory's FCI has a wrong name"), "sc-6.15", COS_SELECT, SUCCESS,
     spoil_fci, .value = NAME_END},
    {"fci-lacks-a5", N_("A directory's FCI lacks the tag A5"), "sc-6.15", COS_SELECT, SUCCESS,
     spoil_fci, .value = PROPRIETARY_TAG},
    {"fci-lacks-88", N_("The MF's FCI lacks the tag 88"), "sc-6.15", COS_SELECT, SUCCESS, spoil_fci,
     .value = LIST_TAG},
    {"fci-wrong-88", N_("The MF's FCI names a wrong directory file"), "sc-6.15", COS_SELECT,
     SUCCESS, spoil_fci, .value = LIST_SFI},
};

void cos_add_select_faults(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
}
