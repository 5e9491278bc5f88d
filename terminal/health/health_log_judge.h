/* The model, for a card that is known from a log alone. */
#ifndef RHC_HEALTH_LOG_JUDGE_H
#define RHC_HEALTH_LOG_JUDGE_H

#include "log_judge.h"

extern const struct log_judge_operations health_log_judge;

#endif
