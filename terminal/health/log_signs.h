/* What an exchange in a log shows of whom it went to. */
#ifndef RHC_LOG_SIGNS_H
#define RHC_LOG_SIGNS_H

#include "logs/log.h"
#include "model/knowledge.h"

/* The DF that a SELECT names by its FID or its whole name; else NO_DF. */
enum df df_selected_by(const struct apdu *command);
bool selects_an_ef(const struct apdu *command);

/* A SELECT that worked, and that no other kind of card would take. */
bool shows_health_card(const struct log_entry *entry);

bool is_sam_command(const struct apdu *command);

/* For a command that both take, in a log that does not tell the readers apart. */
bool may_be_for_sam(const struct log_entry *entry, const struct session *session);

#endif
