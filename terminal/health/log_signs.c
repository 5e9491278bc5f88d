#include "log_signs.h"

#include "command.h"
#include "model/fci.h"

#include <string.h>

static bool names_fid(const struct apdu *command, uint16_t fid)
{
    return command->ins == INS_SELECT && command->p1 != SELECT_BY_NAME && command->lc == 2 &&
           be16_get(command->data) == fid;
}

static bool names_aid(const struct apdu *command, enum df df)
{
    return command->ins == INS_SELECT && command->p1 == SELECT_BY_NAME && df != MF &&
           command->lc == dfs[df].aid_length &&
           memcmp(command->data, dfs[df].aid, command->lc) == 0;
}

enum df df_selected_by(const struct apdu *command)
{
    FOR_EACH_DF (df, ALL_DFS)
        if (names_fid(command, dfs[df].fid) || names_aid(command, df))
            return df;
    return NO_DF;
}

bool selects_an_ef(const struct apdu *command)
{
    FOR_EACH_EF (file, ALL_FILES)
        if (names_fid(command, efs[file].fid))
            return true;
    return false;
}

/* The FIDs of the MF and the applications are common on other cards. */
static bool selects_own_file(const struct log_entry *entry)
{
    const struct apdu *command = &entry->command;
    enum df df = df_selected_by(command);
    return selects_an_ef(command) || df == DDF1 || (df != NO_DF && names_aid(command, df)) ||
           (command->ins == INS_SELECT && df_named_by(&entry->response) != NO_DF);
}

bool shows_health_card(const struct log_entry *entry)
{
    return entry->kind != LOG_UNANSWERED && !sw_is_error(entry->response.sw) &&
           selects_own_file(entry);
}

/* VERIFY, DELIVER SESSION KEY and CIPHER DATA. */
bool is_sam_command(const struct apdu *command)
{
    static const uint8_t headers[][2] = {{0x00, 0x20}, {0x80, 0xDE}, {0x80, 0xFA}};
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        if (command->cla == headers[i][0] && command->ins == headers[i][1])
            return true;
    return false;
}

bool may_be_for_sam(const struct log_entry *entry, const struct session *session)
{
    enum { BY_SHORT_FID = 0x80 };
    const struct apdu *command = &entry->command;
    enum ef file = certain_ef(session);
    if (command->ins == INS_READ_BINARY)
        return (command->p1 & BY_SHORT_FID) || file == NO_EF || !ef_is(file, BINARY_FILES);
    if (command->ins == INS_GET_CHALLENGE)
        return command->le != CHALLENGE_LENGTH;
    return command->ins == INS_SELECT && !selects_own_file(entry);
}
