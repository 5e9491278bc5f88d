/* The card's life: its ATR, the transport code, the end of creation, and the locks. */
#include "tools.h"

enum { LIFE_AT = 8, MAKER_AT, LOCKS = COS_LOCKED | COS_LOCKED_FOR_GOOD };

/* The value is the right life byte's high half, and then the wrong one's. */
static void tell_wrong_life(struct cos_moment *m)
{
    uint8_t *life = &m->atr->bytes[LIFE_AT];
    if (*life >> 4 == m->value >> 4)
        *life = (uint8_t)(m->value << 4 | (*life & 0x0FU));
}

static void spoil_atr_byte(struct cos_moment *m)
{
    m->atr->bytes[m->value] ^= 0x01;
}

static void ignore_atr_file(struct cos_moment *m)
{
    const struct cos_file *file = cos_file_of_kind(m->card, cos_mf(m->card), COS_ATR);
    if (!file)
        return;
    uint8_t type = file->type;
    cos_poke_byte(m, &file->type, COS_BINARY);
    *m->atr = cos_atr(m->card);
    cos_poke_byte(m, &file->type, type);
}

static void keep_t0(struct cos_moment *m)
{
    m->atr->bytes[1] = 0x6D;
}

static void forget_wrong_codes(struct cos_moment *m)
{
    if ((cos_transport_tries_left(m->card) == 0) == m->value)
        cos_poke_byte(m, &cos_system(m->card)->wrong_codes, 0);
}

static void give_sixth_try(struct cos_moment *m)
{
    if (m->memo++ > 0)
        return;
    cos_writes_nothing(m);
    m->response->sw++;
}

/* The value is P1, and then for an EF its type. */
static void let_kind_by(struct cos_moment *m, struct cos_ruling *ruling)
{
    const struct apdu *apdu = m->apdu;
    ruling->holds |= m->value == apdu->p1 || m->value == (unsigned)(apdu->p1 << 8 | apdu->data[3]);
}

/* Else the log, which is there already, would refuse it. */
static void take_second_account(struct cos_moment *m, struct cos_ruling *ruling)
{
    m->card->traits |= (uint64_t)1 << ANY_CREATION_ORDER;
    let_kind_by(m, ruling);
}

static void take_atr_file(struct cos_moment *m)
{
    if (m->apdu->p1 != 0x02)
        return;
    m->apdu->data[3] &= COS_FORM_BITS;
    cos_redo(m);
}

static bool ends(const struct cos_moment *m, unsigned p1)
{
    return m->apdu->p2 == 1 && m->apdu->p1 == p1;
}

static void skip_end(struct cos_moment *m)
{
    if (ends(m, m->value))
        cos_writes_nothing(m);
}

/* The value's high byte is set, and its low byte cleared. */
static void change_life(struct cos_moment *m, const struct cos_directory *directory)
{
    cos_poke_byte(m, &directory->life, (directory->life | m->value >> 8) & ~m->value);
}

static void change_every_df(struct cos_moment *m)
{
    for (const struct cos_directory *df = cos_next_directory(m->card, cos_mf(m->card)); df;
         df = cos_next_directory(m->card, df))
        change_life(m, df);
}

static void change_mf(struct cos_moment *m)
{
    change_life(m, cos_mf(m->card));
}

static void change_other_dfs(struct cos_moment *m)
{
    for (const struct cos_directory *df = cos_next_directory(m->card, cos_mf(m->card)); df;
         df = cos_next_directory(m->card, df))
        if (df != m->before.directory)
            change_life(m, df);
}

static void demand_pin_before_end(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds = cos_standing(m->card)->holds_pin;
}

static void lock_by_value(struct cos_moment *m)
{
    const uint8_t *life = &m->before.directory->life;
    cos_store_byte(m->card, life, *life | m->value);
}

static void stay_outside(struct cos_moment *m)
{
    cos_undo(m, m->response->sw);
}

static void refuse_when_locked(struct cos_moment *m)
{
    if (m->before.directory->life & m->value)
        cos_undo(m, SW_NOT_SUPPORTED);
}

static void lock_at_count(struct cos_moment *m)
{
    const struct cos_directory *df = m->before.directory;
    cos_store_byte(m->card, &df->life,
                   df->wrong_macs + 1U >= m->value ? df->life | COS_LOCKED_FOR_GOOD : df->life);
}

static void keep_wrong_macs(struct cos_moment *m)
{
    uint8_t count;
    cos_peek(m, &m->before.directory->wrong_macs, &count, 1);
    if (count == 0)
        cos_store_byte(m->card, &m->before.directory->wrong_macs, m->before.directory->wrong_macs);
}

static void forget_wrong_macs(struct cos_moment *m)
{
    cos_poke_byte(m, &m->before.directory->wrong_macs, 0);
}

static void forget_card_block(struct cos_moment *m)
{
    cos_poke_byte(m, &cos_system(m->card)->blocked, false);
}

static void block_at_next_reset(struct cos_moment *m)
{
    if (m->memo)
        cos_poke_byte(m, &cos_system(m->card)->blocked, true);
    *m->atr = cos_atr(m->card);
}

static void put_off(struct cos_moment *m)
{
    m->memo = true;
    cos_writes_nothing(m);
}

static void apply_rights_early(struct cos_moment *m)
{
    const uint8_t *life = &m->before.directory->life;
    if (!(*life & COS_ENDED))
        cos_redo_misreading(m, life, &(uint8_t){COS_ENDED}, 1);
}

static void put_off_end(struct cos_moment *m)
{
    if (!ends(m, 0x01))
        return;
    m->memo = cos_address(m->card, &m->before.directory->life);
    cos_writes_nothing(m);
}

static void end_at_reset(struct cos_moment *m)
{
    if (m->memo)
        cos_poke_byte(m, m->card->eeprom.bytes + m->memo,
                      m->card->eeprom.bytes[m->memo] | COS_ENDED);
}

static void drop_top_bit_of_size(struct cos_moment *m)
{
    if (m->apdu->p1 == 0x02 && m->apdu->data[3] == m->value && (m->apdu->data[6] & 0x80))
        cos_undo(m, SW_OK);
}

/* The value is the new file's P1. */
static void mind_own_kind_only(struct cos_moment *m, struct cos_ruling *ruling)
{
    const struct cos_file *other =
        cos_file_by_fid(m->card, m->before.directory, be16_get(m->apdu->data));
    ruling->holds |= other && m->apdu->p1 == m->value &&
                     (cos_structure_of(other) == COS_DIRECTORY) == (m->value == 0x02);
}

static void take_reserved_type(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= m->apdu->data[3] & m->value;
}

static const struct cos_fault faults[] = {
    {"atr-blank-as-begun", N_("The life byte of a blank card is 2x"), "sc-4", .value = 0x02,
     .reset = tell_wrong_life, .on_blank_card = true},
    {"atr-begun-as-blank", N_("The life byte stays 0x once the MF exists"), "sc-4", .value = 0x20,
     .reset = tell_wrong_life, .on_blank_card = true},
    {"atr-begun-as-ended", N_("The life byte is 6x before the MF's end"), "sc-4", .value = 0x26,
     .reset = tell_wrong_life, .on_blank_card = true, .in_whole_run = true},
    {"atr-ended-as-begun", N_("The life byte stays 2x after the MF's end"), "sc-4", .value = 0x62,
     .reset = tell_wrong_life, .on_blank_card = true},
    {"atr-blocked-as-ended", N_("The life byte stays 6x after CARD BLOCK"), "sc-4", .value = 0x76,
     .reset = tell_wrong_life, .on_blank_card = true},
    {"atr-locked-as-blank", N_("The life byte stays 0x when the transport code has locked"),
     "sc-6.1", .value = 0x10, .reset = tell_wrong_life, .on_blank_card = true},
    {"atr-wrong-maker", N_("Once the MF exists, the ATR lacks 8638"), "sc-4", .value = MAKER_AT + 1,
     .reset = spoil_atr_byte},
    {"atr-wrong-tc1", N_("Once the MF exists, the ATR has a wrong TC1"), "sc-4", .value = 3,
     .reset = spoil_atr_byte},
    {"atr-file-ignored", N_("The ATR file does not reach the ATR"), "sc-4",
     .reset = ignore_atr_file, .in_whole_run = true},
    {"atr-file-keeps-t0", N_("T0 does not follow the ATR file's length"), "sc-4", .reset = keep_t0},

    {"transport-tries-refilled-by-reset", N_("A reset refills the transport code's tries"),
     "sc-6.1", .value = false, .reset = forget_wrong_codes, .on_blank_card = true,
     .in_whole_run = true},
    {"transport-lock-lost-at-reset", N_("A reset unlocks the transport code"), "sc-6.1",
     .value = true, .reset = forget_wrong_codes, .on_blank_card = true},
    {"transport-tries-never-fall", N_("A wrong transport code costs no try"), "sc-6.1",
     COS_CREATE_FILE, CHECK_SECRET, cos_writes_nothing, .on_blank_card = true},
    {"transport-six-tries", N_("The transport code has six tries"), "sc-6.1", COS_CREATE_FILE,
     CHECK_SECRET, give_sixth_try, .on_blank_card = true},
    {"df-needs-no-create-right", N_("A DF is created without the create right"), "sc-6.1",
     COS_CREATE_FILE, CHECK_RIGHT, .value = 0x01, .overrule = let_kind_by},
    {"ef-needs-no-create-right", N_("An EF is created without the create right"), "sc-6.1",
     COS_CREATE_FILE, CHECK_RIGHT, .value = 0x02, .overrule = let_kind_by},
    {"df-under-df", N_("A DF can be created from within a DF"), "sc-6.1", COS_CREATE_FILE,
     CHECK_PLACE, .value = 0x01, .overrule = let_kind_by},
    {"atr-file-in-df", N_("An ATR file can be created in a DF"), "sc-6.1", COS_CREATE_FILE,
     CHECK_PLACE, .after = take_atr_file},
    {"second-key-file", N_("A directory takes a second key file"), "sc-6.1", COS_CREATE_FILE,
     CHECK_ONE_OF_KIND, .value = 0x0200 | COS_KEYS, .overrule = let_kind_by},
    {"second-account", N_("A directory takes a second account"), "sc-6.1", COS_CREATE_FILE,
     CHECK_ONE_OF_KIND, .value = 0x0200 | COS_ACCOUNT, .overrule = take_second_account},
    {"df-fid-repeats", N_("Two DFs may have one FID"), "sc-2.7", COS_CREATE_FILE, CHECK_FID_FREE,
     .value = 0x01, .overrule = let_kind_by},
    {"ef-fid-repeats", N_("Two EFs of a directory may have one FID"), "sc-2.7", COS_CREATE_FILE,
     CHECK_FID_FREE, .value = 0x02, .overrule = let_kind_by},

    {"mf-end-ignored", N_("The MF's end changes nothing"), "sc-8", COS_CREATE_FILE, SUCCESS,
     skip_end, .value = 0x00},
    {"df-end-ignored", N_("A DF's end changes nothing"), "sc-8", COS_CREATE_FILE, SUCCESS, skip_end,
     .value = 0x01},
    {"reset-ends-mf", N_("A reset ends the MF's creation"), "sc-8", .value = COS_ENDED << 8,
     .reset = change_mf},
    {"reset-ends-df", N_("A reset ends a DF's creation"), "sc-8", .value = COS_ENDED << 8,
     .reset = change_every_df},
    {"reset-reopens-mf", N_("After a reset the MF's rights are off again"), "sc-8",
     .value = COS_ENDED, .reset = change_mf},
    {"reset-reopens-df", N_("After a reset a DF's rights are off again"), "sc-8",
     .value = COS_ENDED, .reset = change_every_df},
    {"pin-needed-before-end", N_("The PIN is needed before the directory's end"), "sc-8",
     ANY_COMMAND, CHECK_PIN, .overrule = demand_pin_before_end},

    {"temporary-lock-lost-at-reset", N_("A reset ends a temporary lock"), "sc-6.5",
     .value = COS_LOCKED, .reset = change_every_df, .in_whole_run = true},
    {"permanent-lock-lost-at-reset", N_("A reset ends a permanent lock"), "sc-6.5",
     .value = COS_LOCKED_FOR_GOOD, .reset = change_every_df},
    {"every-lock-temporary", N_("APPLICATION BLOCK never locks for good"), "sc-6.6",
     COS_APPLICATION_BLOCK, SUCCESS, lock_by_value, .value = COS_LOCKED},
    {"every-lock-permanent", N_("APPLICATION BLOCK always locks for good"), "sc-6.6",
     COS_APPLICATION_BLOCK, SUCCESS, lock_by_value, .value = COS_LOCKED_FOR_GOOD},
    {"locked-df-not-entered", N_("SELECT does not enter a locked DF"), "sc-6.5", COS_SELECT,
     CHECK_TEMPORARY_LOCK, .after = stay_outside},
    {"dead-df-not-entered", N_("SELECT does not enter a DF that is locked for good"), "sc-6.5",
     COS_SELECT, CHECK_PERMANENT_LOCK, .after = stay_outside},
    {"locked-df-refuses-challenge", N_("A locked DF refuses GET CHALLENGE"), "sc-6.5",
     COS_GET_CHALLENGE, SUCCESS, refuse_when_locked, .value = LOCKS},
    {"lock-hits-other-dfs", N_("APPLICATION BLOCK locks the other DFs too"), "sc-7.2",
     COS_APPLICATION_BLOCK, SUCCESS, change_other_dfs, COS_LOCKED << 8, .in_whole_run = true},
    {"unblock-opens-other-dfs", N_("APPLICATION UNBLOCK opens the other DFs too"), "sc-7.2",
     COS_APPLICATION_UNBLOCK, SUCCESS, change_other_dfs, .value = COS_LOCKED},
    {"second-wrong-unblock-locks", N_("The second wrong APPLICATION UNBLOCK locks for good"),
     "sc-6.6", COS_APPLICATION_UNBLOCK, CHECK_MAC, lock_at_count, .value = 2},
    {"fourth-wrong-unblock-locks", N_("Only the fourth wrong APPLICATION UNBLOCK locks for good"),
     "sc-6.6", COS_APPLICATION_UNBLOCK, CHECK_MAC, lock_at_count, 4, .in_whole_run = true},
    {"wrong-unblocks-add-up", N_("A right MAC does not clear the count of wrong ones"), "sc-6.6",
     ANY_COMMAND, SUCCESS, .after = keep_wrong_macs},
    {"wrong-unblocks-lost-at-reset", N_("A reset clears the count of wrong MACs"), "sc-6.6",
     .reset = forget_wrong_macs},
    {"card-block-lost-at-reset", N_("A reset ends the card block"), "sc-6.7",
     .reset = forget_card_block, .in_whole_run = true},
    {"card-block-waits-for-reset", N_("CARD BLOCK takes effect only at the next reset"), "sc-6.7",
     COS_CARD_BLOCK, SUCCESS, put_off, .reset = block_at_next_reset},
    {"df-end-waits-for-reset", N_("A DF's end takes effect only at the next reset"), "sc-8",
     COS_CREATE_FILE, SUCCESS, put_off_end, .reset = end_at_reset},
    {"binary-size-over-7fff", N_("A binary file of over 7FFF bytes gives 9000"), "sc-6.1",
     COS_CREATE_FILE, CHECK_SIZE, drop_top_bit_of_size, .value = COS_BINARY},
    {"variable-size-over-7fff", N_("A variable file of over 7FFF bytes gives 9000"), "sc-6.1",
     COS_CREATE_FILE, CHECK_SIZE, drop_top_bit_of_size, .value = COS_VARIABLE},
    {"df-takes-fid-of-ef", N_("A DF may have the FID of an EF of the MF"), "sc-2.7",
     COS_CREATE_FILE, CHECK_FID_FREE, .value = 0x01, .overrule = mind_own_kind_only},
    {"ef-takes-fid-of-df", N_("An EF of the MF may have the FID of a DF"), "sc-2.7",
     COS_CREATE_FILE, CHECK_FID_FREE, .value = 0x02, .overrule = mind_own_kind_only},
    {"type-bits-30-ignored", N_("CREATE FILE ignores the type's bits 10 and 20"), "sc-6.1",
     COS_CREATE_FILE, CHECK_TYPE, .value = 0x30, .overrule = take_reserved_type},
    {"dead-df-refuses-challenge", N_("A DF that is locked for good refuses GET CHALLENGE"),
     "sc-6.5", COS_GET_CHALLENGE, SUCCESS, refuse_when_locked, .value = COS_LOCKED_FOR_GOOD},
};

static const struct cos_rule rules[] = {
    {(BLOCKS | WRITES | COMPLETES | IN(COS_WRITE_KEY) | IN(COS_CHANGE_PIN) | IN(COS_UNBLOCK) |
      IN(COS_PIN_CHANGE_UNBLOCK) | IN(COS_STARTING_DAY)),
     {"writes-nothing", N_("it answers as if it had worked, and writes nothing"),
      .after = cos_writes_nothing}},
    {READS | WRITES | IN(COS_WRITE_KEY) | IN(COS_EXTERNAL_AUTHENTICATION) |
         IN(COS_INTERNAL_AUTHENTICATION),
     {"rights-before-end", N_("the rights apply to it before the directory's end"), "sc-8",
      .after = apply_rights_early}},
};

void cos_add_life_faults(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
}
