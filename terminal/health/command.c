#include "command.h"

#include <string.h>

static struct command build(uint8_t cla, uint8_t ins, size_t p1, size_t p2, const void *data,
                            size_t length)
{
    struct command command = {
        .apdu = {cla, ins, (uint8_t)p1, (uint8_t)p2, .lc = size_min(length, APDU_MAX_DATA)},
        .protection = cla == CLA_PLAIN ? UNPROTECTED : WITH_MAC,
        .key = NO_KEY,
        .version = FIRST_KEY_VERSION,
        .selects_df = NO_DF,
        .selects_ef = NO_EF,
    };
    if (data)
        memcpy(command.apdu.data, data, command.apdu.lc);
    return command;
}

struct command application_block(uint8_t how)
{
    return build(CLA_PROPRIETARY_SECURE, INS_APPLICATION_BLOCK, 0, how, NULL, 0);
}

struct command application_unblock(void)
{
    return build(CLA_PROPRIETARY_SECURE, INS_APPLICATION_UNBLOCK, 0, 0, NULL, 0);
}

struct command card_block(void)
{
    return build(CLA_PROPRIETARY_SECURE, INS_CARD_BLOCK, 0, 0, NULL, 0);
}

struct command external_authentication(const struct keyring *keys, enum key key, uint8_t version)
{
    struct command command = build(CLA_PLAIN, INS_EXTERNAL_AUTHENTICATION, 0,
                                   keys->catalog.keys[key].id, NULL, AUTHENTICATION_LC);
    command.protection = WITH_CRYPTOGRAM;
    command.key = key;
    command.version = version;
    return with_version_byte(command, version);
}

struct command get_challenge(void)
{
    return with_le(build(CLA_PLAIN, INS_GET_CHALLENGE, 0, 0, NULL, 0), CHALLENGE_LENGTH);
}

struct command internal_authentication(const uint8_t random[16], uint8_t version)
{
    struct command command =
        build(CLA_PLAIN, INS_INTERNAL_AUTHENTICATION, 0, 0, random, AUTHENTICATION_VERSION_AT);
    command.apdu.lc = AUTHENTICATION_LC;
    command.version = version;
    return with_le(with_version_byte(command, version), APDU_MAX_LE);
}

struct command read_binary(size_t offset, size_t le)
{
    return with_le(build(CLA_PLAIN, INS_READ_BINARY, offset >> 8, offset, NULL, 0), le);
}

struct command read_record(size_t number)
{
    return with_le(build(CLA_PLAIN, INS_READ_RECORD, number, RECORD_BY_NUMBER, NULL, 0),
                   APDU_MAX_LE);
}

struct command read_record_by_tag(uint8_t tag)
{
    return with_p2(read_record(tag), RECORD_BY_TAG);
}

struct command select_file(uint8_t p1, const void *data, size_t length)
{
    return with_le(build(CLA_PLAIN, INS_SELECT, p1, 0, data, length), APDU_MAX_LE);
}

static struct command select_fid(uint16_t fid)
{
    uint8_t bytes[2];
    be16_put(bytes, fid);
    return select_file(SELECT_BY_FID, bytes, sizeof bytes);
}

struct command select_df(enum df df)
{
    struct command command = select_fid(dfs[df].fid);
    command.selects_df = df;
    return command;
}

struct command select_df_by_name(enum df df)
{
    struct command command = select_file(SELECT_BY_NAME, dfs[df].aid, dfs[df].aid_length);
    command.selects_df = df;
    return command;
}

struct command select_ef(enum ef file)
{
    struct command command = select_fid(efs[file].fid);
    command.selects_df = efs[file].df;
    command.selects_ef = file;
    return command;
}

struct command update_binary(size_t offset, const uint8_t *data, size_t length)
{
    return build(CLA_PLAIN, INS_UPDATE_BINARY, offset >> 8, offset, data, length);
}

struct command update_binary_with_mac(size_t offset, const uint8_t *data, size_t length)
{
    return build(CLA_SECURE, INS_UPDATE_BINARY, offset >> 8, offset, data, length);
}

struct command update_record(size_t number, const struct record *record)
{
    struct command command = build(CLA_SECURE, INS_UPDATE_RECORD, number, RECORD_BY_NUMBER,
                                   record->bytes, record->length);
    command.protection = ENCIPHERED_WITH_MAC;
    return command;
}

struct command append_record(const struct record *record)
{
    return with_p2(update_record(0, record), RECORD_PREVIOUS);
}

struct command write_record(size_t number)
{
    return build(CLA_PROPRIETARY_SECURE, INS_WRITE_RECORD, number, RECORD_BY_NUMBER, NULL, 0);
}

struct command erase_record(size_t number)
{
    return build(CLA_PROPRIETARY_SECURE, INS_ERASE_RECORD, number, RECORD_BY_NUMBER, NULL, 0);
}

struct command with_twist(struct command command, const char *twist)
{
    command.twist = twist;
    return command;
}

struct command with_p1(struct command command, uint8_t p1)
{
    command.apdu.p1 = p1;
    return command;
}

struct command with_p2(struct command command, uint8_t p2)
{
    command.apdu.p2 = p2;
    return command;
}

struct command with_le(struct command command, size_t le)
{
    command.apdu.le = le;
    return command;
}

struct command with_old_challenge(struct command command)
{
    command.challenge = OLD_CHALLENGE;
    return with_twist(command, _("with no fresh challenge"));
}

struct command with_replaced_challenge(struct command command)
{
    command.challenge = EARLIER_CHALLENGE;
    return with_twist(command, _("with a challenge that a later one has replaced"));
}

struct command with_no_protection(struct command command)
{
    command.apdu.cla = CLA_PLAIN;
    command.protection = UNPROTECTED;
    return with_twist(command, _("in plain"));
}

struct command with_wrong_byte(struct command command, size_t byte)
{
    command.wrong_byte = byte;
    return command;
}

struct command with_bytes_swapped(struct command command)
{
    command.swaps_bytes = true;
    return with_wrong_byte(command, 1);
}

struct command with_version_byte(struct command command, uint8_t version)
{
    command.apdu.data[AUTHENTICATION_VERSION_AT] = version;
    return command;
}

struct command with_lc(struct command command, size_t lc)
{
    command.has_other_lc = true;
    command.other_lc = lc;
    if (lc == 0)
        command.apdu.le = APDU_MAX_LE; /* five bytes that end in 00 */
    return command;
}

struct command with_no_body(struct command command)
{
    return with_twist(with_le(with_lc(command, 0), 0), _("as a bare header"));
}
