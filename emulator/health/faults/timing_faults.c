/* A card that now and then takes too long. It does so seldom, to keep the self-test short. */
#include "clock.h"
#include "hooks.h"

static const double stall_seconds = 1.1;

/* The memo counts the power-ups in a row that reached the photo's end, two for each, and its lowest
 * bit says that this one has. */
enum { REACHED = 1, STALLING_ROUND = 5, LAST_OFFSETS = 0x0C };

static void stall_at_end_of_photo(struct moment *m)
{
    if (!worked(m, m->value) || !is_current(m, FILE_AT(DIR_DDF1, 0xEF07)) ||
        m->apdu->p1 != LAST_OFFSETS || (m->memo & REACHED))
        return;
    m->memo += 2 + REACHED;
    if (m->memo / 2 == STALLING_ROUND)
        clock_sleep(stall_seconds);
}

static void count_round(struct moment *m)
{
    m->memo = m->memo & REACHED ? m->memo - REACHED : 0;
}

static const struct fault faults[] = {
    {"slow-reading", N_("The fifth reading of the photo in a row stalls for 1.1 s"), "4.2.2-5",
     stall_at_end_of_photo, INS_READ_BINARY, .reset = count_round},
    {"slow-writing", N_("The fifth writing of the photo in a row stalls for 1.1 s"), "4.2.2-6",
     stall_at_end_of_photo, INS_UPDATE_BINARY, .reset = count_round},
};

FAULT_TABLE(timing_faults, faults);
