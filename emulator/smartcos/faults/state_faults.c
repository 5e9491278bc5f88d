/* How the state moves, and how a file's rights are read. */
#include "tools.h"

enum { STATE = 1, PIN = 2 };

static const struct cos_standing *standing_before(const struct cos_moment *m)
{
    return m->before.directory == cos_mf(m->card) ? &m->before.in_mf : &m->before.in_df;
}

/* The value says which parts. */
static void copy(const struct cos_moment *m, struct cos_standing *to, struct cos_standing from)
{
    if (m->value & STATE)
        to->state = from.state;
    if (m->value & PIN)
        to->holds_pin = from.holds_pin;
}

static void or_states(struct cos_moment *m)
{
    cos_standing(m->card)->state |= standing_before(m)->state;
}

static void never_lower(struct cos_moment *m)
{
    if (cos_standing(m->card)->state < standing_before(m)->state)
        cos_standing(m->card)->state = standing_before(m)->state;
}

static void drop_high_bit(struct cos_moment *m)
{
    cos_standing(m->card)->state &= 0x07;
}

static void keep_standing(struct cos_moment *m)
{
    copy(m, cos_standing(m->card), *standing_before(m));
}

static void raise_mf_too(struct cos_moment *m)
{
    copy(m, &m->card->session.in_mf, *cos_standing(m->card));
}

static void clear_at_ef(struct cos_moment *m)
{
    if (m->card->session.file)
        copy(m, cos_standing(m->card), (struct cos_standing){0});
}

static void clear_standing(struct cos_moment *m)
{
    copy(m, cos_standing(m->card), (struct cos_standing){0});
}

static bool has_moved(const struct cos_moment *m)
{
    return m->card->session.directory != m->before.directory;
}

static void carry_between_dfs(struct cos_moment *m)
{
    if (has_moved(m) && !cos_is_in_mf(m->card) && m->before.directory != cos_mf(m->card))
        copy(m, &m->card->session.in_df, m->before.in_df);
}

static void carry_past_mf(struct cos_moment *m)
{
    if (has_moved(m) && (cos_is_in_mf(m->card) || m->before.directory == cos_mf(m->card)))
        copy(m, &m->card->session.in_df, m->before.in_df);
}

static void inherit_from_mf(struct cos_moment *m)
{
    if (has_moved(m) && !cos_is_in_mf(m->card))
        copy(m, &m->card->session.in_df, m->before.in_mf);
}

static void keep_mf_standing(struct cos_moment *m)
{
    copy(m, &m->card->session.in_mf, m->before.in_mf);
}

static void take_empty_range(struct cos_moment *m, struct cos_ruling *ruling)
{
    (void)m;
    ruling->holds |= ruling->most <= ruling->value && ruling->value <= ruling->least &&
                     ruling->most < ruling->least;
}

static void drop_upper_bound(struct cos_moment *m, struct cos_ruling *ruling)
{
    (void)m;
    ruling->holds |= ruling->least <= ruling->most && ruling->value > ruling->most;
}

static void take_mf_state(struct cos_moment *m, struct cos_ruling *ruling)
{
    unsigned state = m->card->session.in_mf.state;
    ruling->holds |= state > 0 && ruling->least <= state && state <= ruling->most;
}

static void take_state_for_pin(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= cos_standing(m->card)->state > 0;
}

static void swap_rights(struct cos_moment *m)
{
    const struct cos_file *file = cos_target(m);
    if (file)
        cos_redo_misreading(m, file->rights, (uint8_t[]){file->rights[1], file->rights[0]}, 2);
}

/* The value is the top of the SFI byte, and then what the card takes it for. */
static void misread_pin_form(struct cos_moment *m)
{
    const struct cos_file *file = cos_target(m);
    if (!file || (file->sfi & 0xE0U) != m->value >> 8)
        return;
    uint8_t misread = (uint8_t)((file->sfi & COS_SFI_BITS) | m->value);
    cos_redo_misreading(m, &file->sfi, &misread, 1);
}

static void tell_wrong_state(struct cos_moment *m)
{
    if (m->apdu->p2 == 0x03)
        m->response->data[0] = (uint8_t)(m->response->data[0] << 4 | m->response->data[0] >> 4);
}

static const struct cos_fault faults[] = {
    {"ef-selection-clears-state", N_("Selecting an EF clears the state"), "sc-3.1", COS_SELECT,
     SUCCESS, clear_at_ef, .value = STATE},
    {"ef-selection-drops-pin", N_("Selecting an EF ends the held PIN"), "sc-3.1", COS_SELECT,
     SUCCESS, clear_at_ef, .value = PIN},
    {"failed-select-drops-pin", N_("A failed SELECT ends the held PIN"), "sc-3.1", COS_SELECT,
     CHECK_FILE, clear_standing, .value = PIN},
    {"failed-authentication-drops-pin", N_("A failed external authentication ends the held PIN"),
     "sc-3.1", COS_EXTERNAL_AUTHENTICATION, CHECK_SECRET, clear_standing, .value = PIN},
    {"state-passes-between-dfs", N_("The state goes along from one DF to another"), "sc-3.1",
     COS_SELECT, SUCCESS, carry_between_dfs, STATE, .in_whole_run = true},
    {"pin-passes-between-dfs", N_("The held PIN goes along from one DF to another"), "sc-3.1",
     COS_SELECT, SUCCESS, carry_between_dfs, .value = PIN},
    {"state-outlasts-visit-to-mf", N_("A DF's state outlasts a visit to the MF"), "sc-3.1",
     COS_SELECT, SUCCESS, carry_past_mf, .value = STATE},
    {"pin-outlasts-visit-to-mf", N_("A DF's held PIN outlasts a visit to the MF"), "sc-3.1",
     COS_SELECT, SUCCESS, carry_past_mf, .value = PIN},
    {"df-inherits-state", N_("A DF starts in the MF's state"), "sc-3.1", COS_SELECT, SUCCESS,
     inherit_from_mf, .value = STATE},
    {"mf-state-outlasts-reset", N_("The MF's state outlasts a reset"), "sc-3.1", .value = STATE,
     .reset = keep_mf_standing},
    {"mf-pin-outlasts-reset", N_("The MF's held PIN outlasts a reset"), "sc-3.1", .value = PIN,
     .reset = keep_mf_standing},
    {"mf-state-meets-df-rights", N_("The MF's state meets a right in a DF"), "sc-3.1", ANY_COMMAND,
     CHECK_RIGHT, .overrule = take_mf_state},
    {"verify-holds-no-pin", N_("A good VERIFY sets the state, but the PIN is not held"), "sc-3.2",
     COS_VERIFY, SUCCESS, keep_standing, .value = PIN},
    {"df-pin-counts-in-mf", N_("A DF's PIN counts in the MF"), "sc-3.1", COS_VERIFY, SUCCESS,
     raise_mf_too, .value = PIN},
    {"carddata-halves-swapped", N_("GET CARDDATA gives the state in the high half"), "sc-6.26",
     COS_GET_CARDDATA, SUCCESS, .after = tell_wrong_state},
};

#define PROVES (IN(COS_VERIFY) | IN(COS_EXTERNAL_AUTHENTICATION))

static const struct cos_rule rules[] = {
    {PROVES,
     {"ors-states", N_("it ORs the next state into the old one"), "sc-3.1", .after = or_states}},
    {PROVES,
     {"never-lowers-state", N_("it never lowers the state"), "sc-3.1", .after = never_lower}},
    {PROVES,
     {"state-of-three-bits", N_("it drops the next state's highest bit"), "sc-3.1",
      .after = drop_high_bit}},
    {PROVES,
     {"keeps-state", N_("it leaves the state as it was"), "sc-3.1", .after = keep_standing, STATE}},
    {PROVES,
     {"sets-mf-state-too", N_("in a DF it sets the MF's state too"), "sc-3.1",
      .after = raise_mf_too, STATE}},
    {READS | WRITES,
     {"takes-empty-right", N_("it reads a right with X above Y as Y to X"), "sc-3.2",
      .check = CHECK_RIGHT, .overrule = take_empty_range}},
    {READS | WRITES,
     {"right-has-no-top", N_("any state above a right meets it"), "sc-3.2", .check = CHECK_RIGHT,
      .overrule = drop_upper_bound}},
    {READS | WRITES,
     {"rights-swapped", N_("it takes the file's other right"), "sc-3.2", .check = ANY_OUTCOME,
      swap_rights}},
    {READS | WRITES | INITIALIZES | IN(COS_GET_BALANCE),
     {"state-counts-as-pin", N_("any state but 0 counts as the PIN"), .check = CHECK_PIN,
      .overrule = take_state_for_pin}},
    {READS | WRITES,
     {"pin-opens-any-file", N_("the PIN opens a file that has no PIN form"), "sc-3.2",
      .check = ANY_OUTCOME, misread_pin_form, 0x00C0}},
    {READS | WRITES,
     {"and-as-or", N_("it takes right and PIN for right or PIN"), "sc-3.2", .check = ANY_OUTCOME,
      misread_pin_form, 0xE0C0}},
    {READS | WRITES,
     {"or-as-and", N_("it takes right or PIN for right and PIN"), "sc-3.2", .check = ANY_OUTCOME,
      misread_pin_form, 0xC0E0}},
    {READS | WRITES,
     {"pin-form-80-as-40", N_("it takes the PIN form 80 for 40"), "sc-3.2", .check = ANY_OUTCOME,
      misread_pin_form, 0x8040}},
    {READS | WRITES,
     {"pin-form-40-as-80", N_("it takes the PIN form 40 for 80"), "sc-3.2", .check = ANY_OUTCOME,
      misread_pin_form, 0x4080}},
};

void cos_add_state_faults(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
}
