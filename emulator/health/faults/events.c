#include "events.h"

#include "check_table.h"

enum { BY_FID = 0x00, EF_BY_FID = 0x02, BY_NAME = 0x04, P2_NEXT = 0x02 };
enum { EITHER = WHEN_OPEN | WHEN_LOCKED };

static bool is_cold(const struct moment *m)
{
    return !m->warm;
}

static bool is_warm(const struct moment *m)
{
    return m->warm;
}

static bool by_fid(const struct moment *m)
{
    return m->apdu->p1 == BY_FID && m->apdu->lc > 0;
}

static bool by_no_data(const struct moment *m)
{
    return m->apdu->lc == 0;
}

static bool by_p1_02(const struct moment *m)
{
    return m->apdu->p1 == EF_BY_FID;
}

static bool by_next(const struct moment *m)
{
    return m->apdu->p1 == BY_NAME && m->apdu->p2 == P2_NEXT;
}

static bool by_whole_name(const struct moment *m)
{
    return m->apdu->p1 == BY_NAME && !by_next(m) &&
           m->apdu->lc == card_directories[m->card->session.directory].name_length;
}

static bool by_part_of_name(const struct moment *m)
{
    return m->apdu->p1 == BY_NAME && !by_next(m) && !by_whole_name(m);
}

static bool by_name(const struct moment *m)
{
    return m->apdu->p1 == BY_NAME;
}

static bool starts_locked(const struct moment *m)
{
    return card_lock(m->card, m->before.directory) == LOCKED;
}

static bool is_plain(const struct moment *m)
{
    return !(m->apdu->cla & CLA_SECURE);
}

static bool is_sealed(const struct moment *m)
{
    return !is_plain(m);
}

#define SELECTION(name, description, traits, fits) \
    ROW("select-" name, description, INS_SELECT, CHECK_NONE, traits, fits)
#define NOT_FOUND(name, description, fits) \
    ROW("select-" name, description, INS_SELECT, CHECK_FILE_FOUND, EITHER, fits)

/* Those that the table of checks does not tell apart. */
static const struct event special_events[] = {
    {"cold-reset", N_("A cold reset"), A_RESET, CHECK_NONE, CROSSES | TO_MF | EITHER, is_cold},
    {"warm-reset", N_("A warm reset"), A_RESET, CHECK_NONE, CROSSES | TO_MF | EITHER, is_warm},
    SELECTION("by-fid", N_("SELECT of another DF by FID"), CROSSES | ROUTINE | EITHER, by_fid),
    SELECTION("by-name", N_("SELECT of another DF by name"), CROSSES | EITHER, by_whole_name),
    SELECTION("no-data", N_("SELECT with no data"), CROSSES | TO_MF | EITHER, by_no_data),
    SELECTION("by-part-of-name", N_("SELECT of another DF by part of its name"), CROSSES | EITHER,
              by_part_of_name),
    SELECTION("next", N_("SELECT of the next DF"), CROSSES | EITHER, by_next),
    SELECTION("locked-by-fid", N_("SELECT of a locked application by FID"),
              CROSSES | INTO_LOCKED | WHEN_OPEN, by_fid),
    SELECTION("locked-by-name", N_("SELECT of a locked application by name"),
              CROSSES | INTO_LOCKED | WHEN_OPEN, by_name),
    SELECTION("from-locked", N_("SELECT of another DF from a locked application"),
              CROSSES | WHEN_LOCKED, starts_locked),
    SELECTION("same-by-fid", N_("SELECT of the current DF by FID"), TO_SAME_DF | WHEN_OPEN, by_fid),
    SELECTION("same-by-name", N_("SELECT of the current DF by name"), TO_SAME_DF | WHEN_OPEN,
              by_name),
    SELECTION("same-locked", N_("SELECT of the current application, which is locked"),
              TO_SAME_DF | INTO_LOCKED | ROUTINE | WHEN_LOCKED, NULL),
    SELECTION("ef", N_("SELECT of an EF"), ROUTINE | EITHER, by_fid),
    SELECTION("ef-by-p1-02", N_("SELECT of an EF with P1 02"), EITHER, by_p1_02),
    NOT_FOUND("unknown-fid", N_("SELECT of a FID that is not there"), by_fid),
    NOT_FOUND("unknown-name", N_("SELECT of a name that is not there"), by_name),
    NOT_FOUND("unknown-ef", N_("SELECT with P1 02 that finds no EF"), by_p1_02),
    {"update-binary-with-mac", N_("UPDATE BINARY with a MAC that succeeds"), INS_UPDATE_BINARY,
     CHECK_NONE, HAS_MAC | WHEN_OPEN, is_sealed},
};

static bool always_has_mac(uint8_t ins)
{
    return ins == INS_APPLICATION_BLOCK || ins == INS_APPLICATION_UNBLOCK ||
           ins == INS_UPDATE_RECORD || ins == INS_WRITE_RECORD || ins == INS_ERASE_RECORD;
}

static unsigned locks_at(uint8_t ins, enum check check)
{
    if (ins == INS_APPLICATION_BLOCK && (check == CHECK_NONE || check == CHECK_LOCK_STATE))
        return check == CHECK_NONE ? WHEN_OPEN : WHEN_LOCKED;
    if (ins == INS_APPLICATION_UNBLOCK && (check == CHECK_NONE || check == CHECK_LOCK_STATE))
        return check == CHECK_NONE ? WHEN_LOCKED : WHEN_OPEN;
    if (is_file_command(ins))
        return check == CHECK_TEMPORARY_LOCK ? WHEN_LOCKED : WHEN_OPEN;
    return EITHER;
}

static bool is_routine(uint8_t ins, enum check check)
{
    if (check != CHECK_NONE)
        return ins == INS_READ_RECORD && check == CHECK_RIGHT;
    return is_read_command(ins) || ins == INS_GET_CHALLENGE || ins == INS_EXTERNAL_AUTHENTICATION;
}

static struct event outcome(uint8_t ins, enum check check)
{
    const char *command = apdu_name(ins);
    bool has_mac = always_has_mac(ins) ||
                   (ins == INS_UPDATE_BINARY && (check == CHECK_MAC || check == CHECK_CHALLENGE));
    struct event event = {.ins = ins, .refused_by = check};
    event.traits =
        locks_at(ins, check) | (has_mac ? HAS_MAC : 0) | (is_routine(ins, check) ? ROUTINE : 0);
    event.fits = ins == INS_UPDATE_BINARY && !has_mac ? is_plain : NULL;
    if (check == CHECK_NONE) {
        event.name = string_slug("%s", command);
        event.description = string_format(_("%s that succeeds"), command);
    } else {
        event.name = string_slug("%s-%s-refusal", command, check_names[check]);
        event.description =
            string_format(_("%s that the %s check refuses"), command, _(check_names[check]));
    }
    return event;
}

/* Those that a walk can bring about: it risks no card, key or application. */
static bool is_harmless(const struct check_row *row)
{
    return row->ins != INS_CARD_BLOCK && row->check != CHECK_PERMANENT_LOCK &&
           row->check != CHECK_TRIES && row->check != CHECK_KEY_PURPOSE &&
           (row->ins != INS_APPLICATION_BLOCK || row->check != CHECK_P2);
}

const struct event *all_events(size_t *count)
{
    static struct event *events;
    static size_t known;
    if (!events) {
        events = memory_new((COUNT_OF(special_events) + 2 * check_row_count) * sizeof *events);
        for (; known < COUNT_OF(special_events); known++) {
            events[known] = special_events[known];
            events[known].description = _(special_events[known].description);
        }
        for (const struct check_row *row = check_rows; row < check_rows + check_row_count; row++) {
            if (is_harmless(row) && row->check != CHECK_FILE_FOUND)
                events[known++] = outcome(row->ins, row->check);
            if (is_harmless(row) && row->check == CHECK_CLA && row->ins != INS_SELECT)
                events[known++] = outcome(row->ins, CHECK_NONE); /* once for each command */
        }
    }
    *count = known;
    return events;
}

static unsigned traits_of_selection(const struct moment *m)
{
    const struct session *now = &m->card->session;
    if (now->has_file)
        return 0;
    return (now->directory == m->before.directory ? TO_SAME_DF : CROSSES) |
           (m->response->sw == SW_FILE_INVALID ? INTO_LOCKED : 0);
}

bool event_happens(const struct event *event, const struct moment *m)
{
    if (m->apdu ? !is(m, event->ins) || m->refused_by != event->refused_by : event->ins != A_RESET)
        return false;
    if (event->ins == INS_SELECT && event->refused_by == CHECK_NONE &&
        traits_of_selection(m) != (event->traits & (CROSSES | TO_SAME_DF | INTO_LOCKED)))
        return false;
    return !event->fits || event->fits(m);
}
