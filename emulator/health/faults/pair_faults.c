/* A right command that is refused directly after one other command, and only then. */
#include "hooks.h"

/* The seconds need no current EF, so each can follow each of the firsts. */
static const uint8_t firsts[] = {
    INS_SELECT,      INS_EXTERNAL_AUTHENTICATION, INS_INTERNAL_AUTHENTICATION, INS_READ_BINARY,
    INS_READ_RECORD, INS_UPDATE_BINARY,           INS_UPDATE_RECORD,           INS_WRITE_RECORD,
    INS_ERASE_RECORD};
static const uint8_t seconds_when_open[] = {INS_INTERNAL_AUTHENTICATION, INS_APPLICATION_BLOCK};
static const uint8_t seconds_when_locked[] = {INS_INTERNAL_AUTHENTICATION, INS_APPLICATION_UNBLOCK};

#define PAIR(lock, first, second) ((unsigned)(lock) << 16 | (unsigned)(first) << 8 | (second))

/* The memo holds the last instruction if it was refused. A challenge goes with its command. */
static void refuse_second(struct moment *m)
{
    if (is(m, INS_GET_CHALLENGE))
        return;
    unsigned pair = PAIR(card_lock(m->card, m->before.directory), m->memo, m->apdu->ins);
    m->memo = m->refused_by == CHECK_NONE ? 0 : m->apdu->ins;
    if (pair == m->value && m->response->sw == SW_OK)
        undo(m, SW_UNSPECIFIED);
}

static void add_pair(enum lock lock, uint8_t first, uint8_t second,
                     void (*add)(const struct fault *fault))
{
    add(&(struct fault){string_slug("%s-fails-after-refused-%s%s", apdu_name(second),
                                    apdu_name(first), lock == LOCKED ? "-when-locked" : ""),
                        string_format(lock == LOCKED
                                          ? _("Under a lock, %s fails directly after a refused %s")
                                          : _("%s fails directly after a refused %s"),
                                      apdu_name(second), apdu_name(first)),
                        lock == LOCKED ? "model-pairs-locked" : "model-pairs-open", refuse_second,
                        .value = PAIR(lock, first, second)});
}

void add_pair_faults(void (*add)(const struct fault *fault))
{
    for (size_t i = 0; i < COUNT_OF(firsts); i++) {
        for (size_t j = 0; j < COUNT_OF(seconds_when_open); j++)
            add_pair(UNLOCKED, firsts[i], seconds_when_open[j], add);
        for (size_t j = 0; j < COUNT_OF(seconds_when_locked); j++)
            if (firsts[i] != INS_INTERNAL_AUTHENTICATION) /* which no walk spoils under a lock */
                add_pair(LOCKED, firsts[i], seconds_when_locked[j], add);
    }
}
