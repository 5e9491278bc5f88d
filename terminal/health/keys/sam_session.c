#include "sam_session.h"

#include "channel.h"
#include "clock.h"

#include <stdlib.h>
#include <string.h>

enum {
    INS_VERIFY = 0x20,
    MOST_ATTEMPTS = 4,
    TIMEOUTS_OF_HOPE = 6, /* for so long, each computation looks for a SAM that has failed */
    /* A SAM may count a try before it compares, so even the right PIN can spend one unanswered. */
    MOST_UNANSWERED_PINS = 2,
};

static const double SECONDS_OF_A_LOOK = 0.5;
static const double SECONDS_BETWEEN_LOOKS = 5;

struct sam_session {
    struct channel *channel;
    struct apdu verify;
    bool pin_was_accepted;
    unsigned unanswered_pins;  /* since it was last accepted */
    struct problem pin_barred; /* why it is never sent again, or empty */
    bool logged_in;
    bool is_away; /* the last reset failed */
    struct outage {
        double since; /* 0 unless the last job failed */
        double last_look;
        struct problem problem;
    } outage;
    struct apdu witness; /* a delivery that has worked, or one with no data */
};

/* SAM_REFUSED is here any status but 9000. */
static enum sam_outcome exchange(struct sam_session *session, const char *name,
                                 const struct apdu *command, struct response *response,
                                 struct problem *problem)
{
    if (channel_exchange(session->channel, command, response) != LINK_OK) {
        problem_set(problem, _("the SAM is lost at %s: %s"), name, session->channel->problem.text);
        return SAM_FAILED;
    }
    if (response->sw == SW_OK)
        return SAM_DONE;
    problem_set(problem, _("the SAM answered %s to %s"), sw_describe(response->sw).text, name);
    return SAM_REFUSED;
}

/* A SAM that has failed before is not given a whole time-out to come back. */
static bool reset(struct sam_session *session, struct problem *problem)
{
    struct card_link *link = session->channel->link;
    double timeout = link->timeout;
    if (session->outage.since > 0 && timeout > SECONDS_OF_A_LOOK)
        link->timeout = SECONDS_OF_A_LOOK;
    session->is_away = !channel_power_cycle(session->channel);
    link->timeout = timeout;
    return !session->is_away ||
           problem_set(problem, _("the SAM cannot be reset: %s"), session->channel->problem.text);
}

static bool give_pin(struct sam_session *session, struct problem *problem)
{
    struct response response;
    enum sam_outcome outcome =
        exchange(session, _("the PIN"), &session->verify, &response, problem);
    if (outcome == SAM_DONE) {
        session->pin_was_accepted = true;
        session->unanswered_pins = 0;
        return true;
    }
    if (outcome == SAM_REFUSED)
        problem_set(
            &session->pin_barred,
            _("%s; check the PIN before you try again, as a SAM locks after few wrong ones"),
            problem->text);
    else if (!session->pin_was_accepted || ++session->unanswered_pins == MOST_UNANSWERED_PINS)
        problem_set(&session->pin_barred,
                    _("%s; the PIN is not sent again, as that may have cost one of its few tries"),
                    problem->text);
    if (session->pin_barred.text[0])
        *problem = session->pin_barred;
    return false;
}

static enum sam_outcome select_file(struct sam_session *session, uint16_t fid, const char *name,
                                    struct problem *problem)
{
    struct apdu select = {CLA_PLAIN, INS_SELECT, .lc = 2, .le = APDU_MAX_LE,
                          .data = {(uint8_t)(fid >> 8), (uint8_t)fid}};
    struct response response;
    return exchange(session, name, &select, &response, problem);
}

/* Any answer to the first SELECT will do: it keeps the PIN from a SAM that is still mute. */
static bool log_in(struct sam_session *session, struct problem *problem)
{
    if (session->pin_barred.text[0])
        return problem_set(problem, "%s", session->pin_barred.text);
    session->logged_in = reset(session, problem) &&
                         select_file(session, 0x3F00, _("SELECT of MF"), problem) != SAM_FAILED &&
                         give_pin(session, problem) &&
                         select_file(session, 0xDF01, _("SELECT of DF01"), problem) == SAM_DONE;
    return session->logged_in;
}

static enum sam_outcome try_job(struct sam_session *session, const struct sam_job *job,
                                struct problem *problem)
{
    struct response response;
    enum sam_outcome outcome =
        exchange(session, "DELIVERY SESSION KEY", &job->delivery, &response, problem);
    if (outcome == SAM_DONE)
        session->witness = job->delivery;
    if (outcome != SAM_DONE || !job->cipher)
        return outcome;
    outcome = exchange(session, "CIPHER DATA", job->cipher, &response, problem);
    if (outcome != SAM_DONE)
        return outcome;
    if (response.length < job->result_length) {
        problem_set(problem, _("the SAM gave %zu bytes to CIPHER DATA, and not %zu"),
                    response.length, job->result_length);
        return SAM_FAILED;
    }
    memcpy(job->result, response.data, job->result_length);
    return SAM_DONE;
}

/* A reader may reset its SAM and tell nobody. It then refuses all, what it gave before too. */
static bool has_kept_its_state(struct sam_session *session)
{
    struct problem unheard;
    return session->witness.lc > 0 &&
           try_job(session, &(struct sam_job){.delivery = session->witness}, &unheard) == SAM_DONE;
}

static enum sam_outcome persist(struct sam_session *session, const struct sam_job *job,
                                struct problem *problem)
{
    bool was_refused = false;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        if (!session->logged_in && !log_in(session, problem)) {
            if (session->is_away)
                break;
            continue;
        }
        enum sam_outcome outcome = try_job(session, job, problem);
        if (outcome == SAM_DONE)
            return SAM_DONE;
        session->logged_in = outcome == SAM_REFUSED && has_kept_its_state(session);
        /* With no witness yet, the second refusal came right after a login. */
        if (outcome == SAM_REFUSED && was_refused && (session->logged_in || !session->witness.lc))
            return SAM_REFUSED;
        was_refused |= outcome == SAM_REFUSED;
    }
    return SAM_FAILED;
}

/* A run asks for thousands of computations, which must not all wait for a SAM that has gone. */
static bool is_worth_a_look(const struct sam_session *session)
{
    const struct outage *outage = &session->outage;
    double timeout = session->channel->link->timeout;
    double now = clock_seconds();
    return outage->since == 0 || timeout == 0 || now < outage->since + TIMEOUTS_OF_HOPE * timeout ||
           now > outage->last_look + SECONDS_BETWEEN_LOOKS;
}

enum sam_outcome sam_session_run(struct sam_session *session, const struct sam_job *job,
                                 struct problem *problem)
{
    struct outage *outage = &session->outage;
    enum sam_outcome outcome = SAM_FAILED;
    if (is_worth_a_look(session)) {
        outcome = persist(session, job, &outage->problem);
        outage->last_look = clock_seconds();
        if (outcome != SAM_FAILED || outage->since == 0)
            outage->since = outcome == SAM_FAILED ? outage->last_look : 0;
    }
    if (outcome != SAM_DONE)
        *problem = outage->problem;
    return outcome;
}

const struct atr *sam_session_atr(const struct sam_session *session)
{
    return &session->channel->atr;
}

static void pack_pin(const char *pin, struct apdu *verify)
{
    *verify = (struct apdu){CLA_PLAIN, INS_VERIFY, .lc = (strlen(pin) + 1) / 2};
    for (size_t i = 0; i < verify->lc; i++)
        verify->data[i] =
            (uint8_t)((pin[2 * i] & 0x0F) << 4 | (pin[2 * i + 1] ? pin[2 * i + 1] & 0x0F : 0x0F));
}

struct sam_session *sam_session_new(struct card_link *link, const char *pin)
{
    struct sam_session *session = memory_new(sizeof *session);
    session->channel = channel_new(link, trace_new());
    pack_pin(pin, &session->verify);
    return session;
}

void sam_session_close(struct sam_session *session)
{
    link_close(session->channel->link);
    trace_free(session->channel->trace);
    free(session->channel);
    bytes_wipe(session, sizeof *session);
    free(session);
}
