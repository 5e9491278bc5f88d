#include "moves.h"

#include "contents.h"
#include "key_versions.h"
#include "test_data.h"

#include <string.h>

enum {
    RID_LENGTH = 5,
    MOST_WRITTEN = 100,
    SECOND_KEY_VERSION = 2,
    LAST_NUMBER = 0xFE,
    UNUSED_TAG = 0x7E,
    /* No walk takes a key below this. */
    FEWEST_TRIES_LEFT = 6,
};

#define FORM_FLAWS (ONLY(WRONG_CLASS) | ONLY(WRONG_PARAMETER) | ONLY(WRONG_LENGTH))
#define SEAL_FLAWS (ONLY(WRONG_SEAL) | ONLY(USED_CHALLENGE) | ONLY(REPLACED_CHALLENGE))

bool verb_can_have(enum verb verb, enum flaw flaw)
{
    static const unsigned flaws[VERBS] = {
        [GO_BY_FID] = FORM_FLAWS | ONLY(NOT_THERE),
        [GO_BY_NAME] = FORM_FLAWS | ONLY(NOT_THERE),
        [OPEN_BY_FID] = FORM_FLAWS,
        [OPEN_BY_P1_02] = ONLY(NOT_THERE),
        [AUTHENTICATE] = FORM_FLAWS | SEAL_FLAWS | ONLY(NOT_THERE) | ONLY(UNKNOWN_VERSION),
        [ASK_CHALLENGE] = FORM_FLAWS,
        [ASK_PROOF] = FORM_FLAWS | ONLY(UNKNOWN_VERSION),
        [LOCK] = FORM_FLAWS | SEAL_FLAWS,
        [UNLOCK] = FORM_FLAWS | SEAL_FLAWS,
        [READ_BYTES] = FORM_FLAWS | ONLY(NOT_THERE),
        [READ_BY_NUMBER] = FORM_FLAWS | ONLY(NOT_THERE),
        [READ_BY_TAG] = ONLY(NOT_THERE),
        [WRITE_BYTES] = FORM_FLAWS | ONLY(NOT_THERE),
        [WRITE_BYTES_WITH_MAC] = SEAL_FLAWS | ONLY(NOT_THERE),
        [PUT_RECORD] = FORM_FLAWS | SEAL_FLAWS | ONLY(NOT_THERE) | ONLY(WRONG_TAG) | ONLY(IN_PLAIN),
        [SET_MARK] = FORM_FLAWS | SEAL_FLAWS | ONLY(NOT_THERE),
        [CLEAR_MARK] = FORM_FLAWS | SEAL_FLAWS | ONLY(NOT_THERE),
    };
    /* Never the P2 of a block, of which 01 is for good. */
    static const unsigned verbs[FLAWS] = {
        [OTHER_PARAMETER] = ONLY(OPEN_BY_FID) | ONLY(AUTHENTICATE) | ONLY(ASK_CHALLENGE) |
                            ONLY(ASK_PROOF) | ONLY(UNLOCK) | ONLY(READ_BY_NUMBER) |
                            ONLY(PUT_RECORD) | ONLY(SET_MARK) | ONLY(CLEAR_MARK),
        [NO_DATA] = ONLY(LOCK) | ONLY(UNLOCK) | ONLY(WRITE_BYTES),
        [WRONG_ADDRESSING] = ONLY(PUT_RECORD),
        [SHORT_RECORD] = ONLY(PUT_RECORD),
        [ONE_BYTE] = ONLY(PUT_RECORD) | ONLY(WRITE_BYTES_WITH_MAC),
    };
    return flaw == NO_FLAW || (flaws[verb] & ONLY(flaw)) || (verbs[flaw] & ONLY(verb));
}

size_t seal_length(enum verb verb)
{
    return verb == AUTHENTICATE ? CRYPTOGRAM_LENGTH : MAC_LENGTH;
}

unsigned files_fitting(enum verb verb)
{
    static const unsigned files[VERBS] = {
        [READ_BYTES] = BINARY_FILES,
        [READ_BY_NUMBER] = RECORD_FILES,
        [READ_BY_TAG] = VARIABLE_FILES,
        [WRITE_BYTES] = BINARY_FILES,
        [WRITE_BYTES_WITH_MAC] = BINARY_FILES,
        [PUT_RECORD] = UPDATABLE_RECORD_FILES,
        [SET_MARK] = INDEX_FILES,
        [CLEAR_MARK] = INDEX_FILES,
    };
    return files[verb];
}

static bool authentication_is_safe(struct terminal *t, const struct knowledge *known,
                                   struct move move)
{
    enum key key = move.target;
    enum df df = known->session.likely_df;
    const struct key_catalog *catalog = &keys_of(t)->catalog;
    bool is_reached = df != NO_DF && key_with_id(catalog, df, catalog->keys[key].id) == key;
    bool is_sure = known->session.dfs == ONLY(df) || !(catalog->keys[key].id & KEY_ID_LOCAL);
    if (!is_reached || !is_sure || !(KEY(key) & RIGHT_KEYS))
        return false;
    if (move.verb == AUTHENTICATE && move.flaw == NO_FLAW)
        return true;
    if (move.verb == AUTHENTICATE_SECOND_VERSION &&
        !keyring_has(keys_of(t), key, SECOND_KEY_VERSION))
        return false;
    return (known->proven_keys & KEY(key)) && known->tries_left[key].least > FEWEST_TRIES_LEFT;
}

/* No key unlocks DDF1, and some cards lock for good after a few wrong MACs to an unblock. */
static bool mac_is_safe(const struct knowledge *known, struct move move)
{
    enum df df = known->session.likely_df;
    if (known->session.dfs != ONLY(df))
        return false;
    if (df == DDF1)
        return move.flaw == NO_FLAW && move.verb >= FIRST_FILE_VERB;
    return (ONLY(df) & APPLICATIONS) &&
           (move.verb != UNLOCK || move.flaw == NO_FLAW || known->most_unblock_errors[df] == 0);
}

bool move_is_safe(struct terminal *t, const struct knowledge *known, struct move move)
{
    const struct session *session = &known->session;
    if (move.verb == AUTHENTICATE || move.verb == AUTHENTICATE_SECOND_VERSION)
        return authentication_is_safe(t, known, move);
    /* What a faulty card wrote to a read-only file, or to a foreign one, could not be undone. */
    if (move.verb >= WRITE_BYTES && (session->efs & (READ_ONLY_FILES | ONLY(FOREIGN_EF))))
        return false;
    if (verb_has_mac(move.verb))
        return mac_is_safe(known, move);
    return true;
}

/* The file that a command is made for: the current one, or else one that it would fit. */
static enum ef file_for(const struct knowledge *known, enum verb verb)
{
    unsigned fitting = files_fitting(verb);
    unsigned current = known->session.efs & fitting;
    return (enum ef)next_member(current ? current : fitting & ~(unsigned)READ_ONLY_FILES, 0);
}

/* For NOT_THERE: the move's own place if that lies past the file's end, or else the first that
 * does. */
static size_t place_outside(struct move move, size_t first, size_t last)
{
    return move.target > first && move.target <= last ? move.target : first;
}

static struct command binary_command(struct terminal *t, enum ef file, struct move move,
                                     bool fresh_data)
{
    static const size_t lengths[] = {4, 1, 11, MOST_WRITTEN, 16};
    size_t size = efs[file].length;
    size_t offset = size_min(move.target, size - 1);
    size_t length = size_min(move.verb == READ_BYTES ? CHUNK : lengths[offset % COUNT_OF(lengths)],
                             size - offset);
    uint8_t data[MOST_WRITTEN] = {0};
    if (move.flaw == WRONG_LENGTH) { /* one byte past the end */
        offset = size - 1;
        length = 2;
    }
    size_t named = move.flaw == NOT_THERE ? place_outside(move, size, LAST_IN_FILE - 1) : offset;
    if (move.verb == READ_BYTES)
        return read_binary(named, move.flaw == NOT_THERE ? 1 : length);
    memcpy(data, last_read(t, file)->bytes + offset, size_min(length, size - offset));
    if (fresh_data)
        change_bytes(t, data, length);
    return (move.verb == WRITE_BYTES ? update_binary : update_binary_with_mac)(
        named, data, move.flaw == NOT_THERE ? 1 : length);
}

static struct command record_update(struct terminal *t, enum ef file, size_t number,
                                    struct move move, bool fresh_data)
{
    const struct image *image = last_read(t, file);
    struct record record = fresh_data ? new_record(t, image, number) : image->records[number - 1];
    record.length = record_length(file, number);
    if (move.flaw == WRONG_TAG)
        record.bytes[0] ^= 0x80;
    if (move.flaw == SHORT_RECORD)
        record.length--;
    if (move.flaw == WRONG_ADDRESSING)
        return ef_is(file, CYCLIC_FILES) ? update_record(1, &record) : append_record(&record);
    if (move.flaw == NOT_THERE)
        return update_record(place_outside(move, efs[file].records + 1, LAST_NUMBER), &record);
    struct command command = put_record(file, number, &record);
    return move.flaw == IN_PLAIN ? with_no_protection(command) : command;
}

static struct command record_command(struct terminal *t, enum ef file, struct move move,
                                     bool fresh_data)
{
    size_t number = size_min(move.target ? move.target : 1, efs[file].records);
    size_t named =
        move.flaw == NOT_THERE ? place_outside(move, efs[file].records + 1, LAST_NUMBER) : number;
    /* A card might take a tag for a number. Only DDF1 has such small tags. */
    if (move.verb == READ_BY_TAG && move.flaw == NOT_THERE)
        return read_record_by_tag(efs[file].df == DDF1 ? UNUSED_TAG : (uint8_t)number);
    if (move.verb == READ_BY_TAG)
        return read_record_by_tag(tag_byte(t, efs[file].fields[number - 1].tag));
    if (move.verb == READ_BY_NUMBER)
        return move.flaw == WRONG_LENGTH
                   ? with_le(read_record(named), record_length(file, number) + 2)
                   : read_record(named);
    if (move.verb == PUT_RECORD)
        return record_update(t, file, number, move, fresh_data);
    return move.verb == SET_MARK ? write_record(named) : erase_record(named);
}

static struct command authentication(struct terminal *t, struct move move)
{
    enum key key = move.target;
    struct command command = external_authentication(
        keys_of(t), key, move.verb == AUTHENTICATE ? FIRST_KEY_VERSION : SECOND_KEY_VERSION);
    if (move.flaw == NOT_THERE)
        return with_p2(command, unused_key_id(t, KEY_ID_LOCAL | KEY_ID_NUMBER));
    return move.flaw == UNKNOWN_VERSION ? with_version_byte(command, unknown_version(t, key))
                                        : command;
}

static struct command proof(struct terminal *t, struct move move, bool fresh_data)
{
    static const uint8_t zeros[CHALLENGE_LENGTH + CRYPTOGRAM_LENGTH];
    struct command command = fresh_data ? fresh_internal_authentication(t, FIRST_KEY_VERSION)
                                        : internal_authentication(zeros, FIRST_KEY_VERSION);
    return move.flaw == UNKNOWN_VERSION ? with_version_byte(command, unknown_version(t, IRK_DDF1))
                                        : command;
}

/* An FID means the file of the current DF, whichever DF the move was made for. */
static enum ef file_with_fid(const struct knowledge *known, enum ef file)
{
    enum df df = known->session.likely_df;
    FOR_EACH_EF (namesake, df == NO_DF ? 0 : dfs[df].files)
        if (efs[namesake].fid == efs[file].fid)
            return namesake;
    return file;
}

static struct command selection(const struct knowledge *known, struct move move)
{
    struct command by_rid = select_file(SELECT_BY_NAME, dfs[DF01].aid, RID_LENGTH);
    uint8_t p1 =
        move.verb == GO_BY_P1_02 || move.verb == OPEN_BY_P1_02 ? SELECT_EF_BY_FID : SELECT_BY_FID;
    if (move.verb == GO_BY_RID || move.verb == GO_TO_NEXT)
        return move.verb == GO_BY_RID ? by_rid : with_p2(by_rid, SELECT_NEXT);
    if (move.verb == GO_BY_NO_DATA)
        return select_file(SELECT_BY_FID, NULL, 0);
    if (move.verb == GO_BY_NAME)
        return move.flaw == NOT_THERE ? select_file(SELECT_BY_NAME, "WS.SYS.NOFILE", 13)
                                      : select_df_by_name(move.target == MF ? DDF1 : move.target);
    if (move.flaw == NOT_THERE)
        return select_file(p1, "\xE7\xA3", 2);
    return with_p1(move.verb <= GO_BY_P1_02 ? select_df(move.target)
                                            : select_ef(file_with_fid(known, move.target)),
                   p1);
}

static struct command right_command(struct terminal *t, const struct knowledge *known,
                                    struct move move, bool fresh_data)
{
    if (move.verb >= FIRST_FILE_VERB) {
        enum ef file = file_for(known, move.verb);
        return (ef_is(file, BINARY_FILES) ? binary_command : record_command)(t, file, move,
                                                                             fresh_data);
    }
    switch (move.verb) {
    case AUTHENTICATE:
    case AUTHENTICATE_SECOND_VERSION:
        return authentication(t, move);
    case ASK_CHALLENGE:
        return get_challenge();
    case ASK_PROOF:
        return proof(t, move, fresh_data);
    case LOCK:
        return application_block(BLOCK_TEMPORARILY);
    case UNLOCK:
        return application_unblock();
    default:
        return selection(known, move);
    }
}

/* Never the P2 of a block, of which 01 is for good. */
static struct command with_wrong_parameter(struct command command, enum verb verb)
{
    if (files_fitting(verb) & BINARY_FILES)
        return with_p1(command, command.apdu.p1 | 0x80);
    return verb >= FIRST_FILE_VERB ? with_p2(command, 0x05) : with_p1(command, 0x01);
}

static struct command with_other_parameter(struct command command, enum verb verb)
{
    enum { RESERVED_BIT = 0x40 };
    return verb >= FIRST_FILE_VERB ? with_p1(command, !command.apdu.p1)
                                   : with_p2(command, command.apdu.p2 | RESERVED_BIT);
}

static struct command with_wrong_length(struct command command, enum verb verb)
{
    if (verb == ASK_CHALLENGE)
        return with_le(command, CHALLENGE_LENGTH / 2);
    if (verb >= READ_BYTES && verb <= WRITE_BYTES) /* they are made so */
        return command;
    if (verb == AUTHENTICATE || verb == ASK_PROOF)
        return with_lc(command, AUTHENTICATION_LC - 1);
    return with_lc(command, verb == PUT_RECORD   ? 0
                            : verb == GO_BY_NAME ? RID_LENGTH - 1
                                                 : MAC_LENGTH + 1);
}

struct command command_for(struct terminal *t, const struct knowledge *known, struct move move,
                           bool fresh_data)
{
    struct command command = right_command(t, known, move, fresh_data);
    switch (move.flaw) {
    case WRONG_CLASS:
        command.apdu.cla ^= 0x08;
        return with_twist(command, _("in a wrong class"));
    case WRONG_PARAMETER:
        return with_twist(with_wrong_parameter(command, move.verb), _("with a wrong P1 or P2"));
    case OTHER_PARAMETER:
        return with_twist(with_other_parameter(command, move.verb), _("with a wrong P1 or P2"));
    case NO_DATA:
    case ONE_BYTE:
        return with_twist(with_lc(command, move.flaw == ONE_BYTE), _("with a wrong length"));
    case SHORT_RECORD:
        return with_twist(command, _("with a wrong length"));
    case WRONG_ADDRESSING:
        return with_twist(command, _("with a wrong P1 or P2"));
    case WRONG_LENGTH:
        return with_twist(with_wrong_length(command, move.verb), _("with a wrong length"));
    case WRONG_SEAL:
        return with_wrong_byte(command, move.byte ? move.byte : 1);
    case USED_CHALLENGE:
        return with_old_challenge(command);
    case REPLACED_CHALLENGE:
        return with_replaced_challenge(command);
    case NOT_THERE:
        return with_twist(command, _("for what is not there"));
    case UNKNOWN_VERSION:
        return with_twist(command, _("with a version byte that no key has"));
    case WRONG_TAG:
        return with_twist(command, _("with a tag that the file has not"));
    default:
        return command;
    }
}

struct forecast foresee_move(struct terminal *t, struct knowledge *known, struct move move)
{
    if (!move_is_safe(t, known, move))
        return (struct forecast){0, false};
    if (move.verb == CYCLE_POWER || move.verb == RESET_WARMLY) {
        model_foresee_reset(known);
        return (struct forecast){SW_OK, true};
    }
    struct command command = command_for(t, known, move, false);
    return foresee(t, known, &command);
}
