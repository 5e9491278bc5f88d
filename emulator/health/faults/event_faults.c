/*
 * Each piece of state, wrongly kept, lost or gained at one event only. A slip's rule names the case
 * that must catch it at an event, or gives NULL where it changes nothing or a card may do so.
 */
#include "events.h"
#include "slips.h"

#define SIDE_EFFECTS "model-side-effects"
#define CROSSINGS "model-crossings"
#define MAC_COUNTERS "model-mac-counters"

static bool has(const struct event *event, unsigned traits)
{
    return event->traits & traits;
}

static bool succeeds(const struct event *event, unsigned ins)
{
    return event->ins == ins && event->refused_by == CHECK_NONE;
}

static bool turns_lock(const struct event *event)
{
    return succeeds(event, INS_APPLICATION_BLOCK) || succeeds(event, INS_APPLICATION_UNBLOCK);
}

static bool names_a_key(const struct event *event)
{
    return event->ins == INS_EXTERNAL_AUTHENTICATION && event->refused_by != CHECK_KEY_ID;
}

static bool has_own_right(const struct event *event)
{
    return names_a_key(event) || ((has(event, HAS_MAC) || is_file_command(event->ins)) &&
                                  event->refused_by != CHECK_CURRENT_FILE);
}

static const char *always(const struct event *event)
{
    (void)event;
    return SIDE_EFFECTS;
}

static const char *at_crossings(const struct event *event)
{
    return has(event, CROSSES) ? CROSSINGS : NULL;
}

/* The standard does not say which DF is current after a reset. */
static const char *df_must_change(const struct event *event)
{
    if (event->ins == A_RESET || !has(event, CROSSES))
        return NULL;
    return has(event, INTO_LOCKED) ? SIDE_EFFECTS : CROSSINGS;
}

static const char *df_must_stay(const struct event *event)
{
    return has(event, CROSSES) ? NULL : SIDE_EFFECTS;
}

/* A block, an unblock and the SELECT of a locked application may end the rights. */
static const char *rights_must_stay(const struct event *event)
{
    return turns_lock(event) || has(event, CROSSES | INTO_LOCKED) ? NULL : SIDE_EFFECTS;
}

/* The SELECT of a DF may end it. Under a lock no command can tell whether there is one. */
static const char *ef_must_stay(const struct event *event)
{
    bool can_show = has(event, WHEN_OPEN) && event->refused_by != CHECK_CURRENT_FILE;
    return can_show && !has(event, TO_SAME_DF) ? rights_must_stay(event) : NULL;
}

static const char *ef_must_end(const struct event *event)
{
    return has(event, CROSSES) && !has(event, INTO_LOCKED) ? SIDE_EFFECTS : NULL;
}

/* The one right of the MF shows only in CARD BLOCK. */
static const char *must_grant_nothing(const struct event *event)
{
    if (has(event, TO_MF))
        return NULL;
    return has(event, CROSSES) ? CROSSINGS : SIDE_EFFECTS;
}

/* A file's right shows only after the unblock, which may itself end it. */
static const char *own_right_must_stay(const struct event *event)
{
    bool can_show = event->refused_by != CHECK_RIGHT && event->refused_by != CHECK_TEMPORARY_LOCK;
    return has_own_right(event) && can_show ? rights_must_stay(event) : NULL;
}

static const char *refusal_must_not_grant(const struct event *event)
{
    bool may_lack_it = names_a_key(event) || event->refused_by == CHECK_RIGHT;
    return may_lack_it && event->refused_by != CHECK_NONE ? SIDE_EFFECTS : NULL;
}

/*
 * Any command may end a challenge, so losing one is no fault. A command that is refused before its
 * MAC or cryptogram is looked at may leave its own challenge unused.
 */
static const char *challenge_must_be_gone(const struct event *event)
{
    enum check check = event->refused_by;
    bool takes_one = has(event, HAS_MAC) || event->ins == INS_EXTERNAL_AUTHENTICATION;
    bool uses_it_up = check == CHECK_NONE || check == CHECK_MAC || check == CHECK_CRYPTOGRAM;
    return succeeds(event, INS_GET_CHALLENGE) || (takes_one && !uses_it_up) ? NULL : SIDE_EFFECTS;
}

static const char *only_success_refills(const struct event *event)
{
    return names_a_key(event) && event->refused_by != CHECK_NONE ? SIDE_EFFECTS : NULL;
}

/* A card may count a try before it checks anything, so any refusal may cost one. */
static const char *success_costs_no_try(const struct event *event)
{
    return succeeds(event, INS_EXTERNAL_AUTHENTICATION) ? "model-try-counters" : NULL;
}

/* A card may forget wrong MACs at a reset, a SELECT, a right MAC or a write that works. */
static const char *mac_errors_must_stay(const struct event *event)
{
    bool may_forget = event->ins == A_RESET || event->ins == INS_SELECT || has(event, HAS_MAC) ||
                      succeeds(event, INS_UPDATE_BINARY);
    return may_forget || !has(event, WHEN_OPEN) ? NULL : MAC_COUNTERS;
}

/* It may count any refused command that has a MAC. Under a lock the count has no effect. */
static const char *must_count_no_mac(const struct event *event)
{
    bool may_count = has(event, HAS_MAC) && event->refused_by != CHECK_NONE;
    return may_count || turns_lock(event) || !has(event, WHEN_OPEN) ? NULL : MAC_COUNTERS;
}

static const char *must_stay_open(const struct event *event)
{
    return has(event, WHEN_OPEN) && !turns_lock(event) ? SIDE_EFFECTS : NULL;
}

static const char *must_stay_locked(const struct event *event)
{
    return has(event, WHEN_LOCKED | INTO_LOCKED) && !turns_lock(event) ? SIDE_EFFECTS : NULL;
}

/* Only the commands that write. */
static const char *other_files_must_stay(const struct event *event)
{
    bool writes = is_file_command(event->ins) && !is_read_command(event->ins);
    return writes && event->refused_by != CHECK_CURRENT_FILE ? SIDE_EFFECTS : NULL;
}

static const struct slip {
    const char *name;
    const char *description; /* it takes the event's */
    void (*make)(struct moment *m);
    const char *(*rule)(const struct event *event);
    bool cripples; /* where the event is routine */
} slips[] = {
    {"leaves-df", N_("%s makes the parent DF current"), leave_df, df_must_stay, true},
    {"keeps-df", N_("%s leaves the current DF as it was"), keep_df, df_must_change, true},
    {"loses-ef", N_("%s leaves no current EF"), lose_ef, ef_must_stay, true},
    {"keeps-ef", N_("%s keeps the current EF"), keep_ef, ef_must_end, false},
    {"ends-rights", N_("%s ends the rights"), end_rights, rights_must_stay, true},
    {"keeps-rights", N_("%s keeps the rights"), keep_rights, at_crossings, false},
    {"grants-rights", N_("%s grants the rights of other keys"), grant_rights, must_grant_nothing,
     false},
    {"ends-own-right", N_("%s ends the right of its own key"), end_own_right, own_right_must_stay,
     true},
    {"grants-own-right", N_("%s grants the right of its own key"), grant_own_right,
     refusal_must_not_grant, false},
    {"revives-challenge", N_("%s lets the last challenge serve again"), revive_challenge,
     challenge_must_be_gone, false},
    {"refills-own-tries", N_("%s fills the try counter of its own key"), refill_own_tries,
     only_success_refills, false},
    {"spends-own-try", N_("%s costs its own key a try"), spend_own_try, success_costs_no_try,
     false},
    {"refills-other-tries", N_("%s fills the try counters of other keys"), refill_other_tries,
     always, false},
    {"spends-other-tries", N_("%s costs other keys a try"), spend_other_tries, always, false},
    {"clears-mac-errors", N_("%s clears the count of wrong MACs"), forget_mac_errors,
     mac_errors_must_stay, false},
    {"adds-mac-error", N_("%s counts as a wrong MAC"), add_mac_error, must_count_no_mac, true},
    {"locks", N_("%s locks the application"), set_temporary_lock, must_stay_open, true},
    {"unlocks", N_("%s ends a temporary lock"), lift_temporary_lock, must_stay_locked, true},
    {"spoils-next-file", N_("%s changes a byte of the next file"), spoil_next_file,
     other_files_must_stay, false},
};

/* The fault's value is the event's number, and then the slip's. */
static void slip_at_event(struct moment *m)
{
    size_t count = 0;
    bring_kept_rights_back(m);
    if (event_happens(&all_events(&count)[m->value / COUNT_OF(slips)], m))
        slips[m->value % COUNT_OF(slips)].make(m);
}

void add_event_faults(void (*add)(const struct fault *fault))
{
    size_t count = 0;
    const struct event *events = all_events(&count);
    for (unsigned value = 0; value < count * COUNT_OF(slips); value++) {
        const struct event *event = &events[value / COUNT_OF(slips)];
        const struct slip *slip = &slips[value % COUNT_OF(slips)];
        struct fault fault = {
            .cases = slip->rule(event), slip_at_event, value, .reset = slip_at_event};
        /* Such a card would end each case in error, before its first step. */
        if (!fault.cases || (slip->cripples && has(event, ROUTINE)))
            continue;
        fault.name = string_slug("%s-%s", event->name, slip->name);
        fault.description = string_format(_(slip->description), event->description);
        add(&fault);
    }
}
