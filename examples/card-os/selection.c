/* SELECT: part 4, 5.4.9. */
#include "commands.h"

#include <string.h>

enum { BY_ID = 0x00, EF_BY_ID = 0x02, BY_NAME = 0x04 }; /* P1 */
enum { FIRST = 0x00, NEXT = 0x02 };                     /* P2 */
enum { ID_LENGTH = 2, SHORTEST_NAME = 5, LONGEST_NAME = 16 };

static enum status enter_df(struct command *c, size_t df)
{
    if (df != session.df)
        session.rights = 0;
    session.df = df;
    session.file = NULL;
    if (current_lock() == LOCKED_FOR_GOOD)
        return APPLICATION_IS_DEAD;
    answer_with(c, rhc_dfs[df].fci, rhc_dfs[df].fci_length);
    return current_lock() == LOCKED ? FILE_IS_LOCKED : OK;
}

static enum status select_ef(unsigned id)
{
    if (current_lock() != UNLOCKED)
        return current_lock() == LOCKED ? NOT_ALLOWED : APPLICATION_IS_DEAD;
    for (const struct rhc_ef *file = rhc_efs; file < rhc_efs + RHC_EF_COUNT; file++) {
        if (file->df == session.df && file->id == id) {
            session.file = file;
            return OK;
        }
    }
    return NO_SUCH_FILE;
}

static enum status select_by_id(struct command *c)
{
    if (c->lc != 0 && c->lc != ID_LENGTH)
        return WRONG_LENGTH;
    unsigned id = c->lc ? (unsigned)c->data[0] << 8 | c->data[1] : rhc_dfs[RHC_DF_MF].id;
    for (size_t df = 0; df < RHC_DF_COUNT; df++)
        if (c->p1 == BY_ID && rhc_dfs[df].id == id)
            return enter_df(c, df);
    return select_ef(id);
}

/* The start of a name will do. */
static enum status select_by_name(struct command *c)
{
    if (c->lc < SHORTEST_NAME || c->lc > LONGEST_NAME)
        return WRONG_LENGTH;
    for (size_t df = c->p2 == NEXT ? session.df + 1 : 0; df < RHC_DF_COUNT; df++)
        if (c->lc <= rhc_dfs[df].aid_length && memcmp(rhc_dfs[df].aid, c->data, c->lc) == 0)
            return enter_df(c, df);
    return NO_SUCH_FILE;
}

enum status select_file(struct command *c)
{
    if (c->p2 != FIRST && c->p2 != NEXT)
        return WRONG_PARAMETER;
    if (c->p1 == BY_NAME)
        return select_by_name(c);
    return c->p1 == BY_ID || c->p1 == EF_BY_ID ? select_by_id(c) : WRONG_PARAMETER;
}
