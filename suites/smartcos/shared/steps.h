/* All that a case is written with. */
#ifndef RHC_SC_STEPS_H
#define RHC_SC_STEPS_H

#include "expect.h"
#include "flows.h"
#include "issuing.h"
#include "life_cycle.h"
#include "look.h"
#include "money.h"

/* For the record of a case that builds what it needs under the common MF. */
#define IN_NEW_DF(function) .harm = TAKES_ROOM, .run = (function)

/* The group is named after the manual's clause. */
#define SC_GROUP(name, clause, heading, suite) CLAUSE(name, "sc-" clause, heading, suite, cases)

#endif
