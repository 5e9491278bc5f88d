#include "log_wire.h"

#include <string.h>

enum { CLA_READER = 0xFF, INS_READER_GET_DATA = 0xCA };

void log_wire_init(struct log_wire *wire, size_t reader, struct log_listener listener)
{
    *wire = (struct log_wire){listener, reader, .state = WIRE_IDLE};
}

static void pass_on(const struct log_wire *wire, struct log_entry *entry)
{
    entry->reader = wire->reader;
    entry->hides_resets = wire->hides_resets;
    entry->mixes_readers = wire->mixes_readers;
    wire->listener.take(wire->listener.context, entry);
}

static void settle_doubt(struct log_wire *wire, bool was_cut_off)
{
    if (!wire->has_doubted)
        return;
    wire->has_doubted = false;
    wire->doubted.kind = was_cut_off ? LOG_UNANSWERED : LOG_EXCHANGE;
    pass_on(wire, &wire->doubted);
}

static bool have_same_header(const struct apdu *a, const struct apdu *b)
{
    return a->cla == b->cla && a->ins == b->ins && a->p1 == b->p1 && a->p2 == b->p2 &&
           a->lc == b->lc;
}

/* A reader can hand over the start of an answer, whose last two bytes then pass for its status. */
static bool may_be_cut_off(const struct response *response)
{
    return response->length > 0 ? response->sw != SW_OK && response->sw != SW_FILE_INVALID
                                : !sw_is_defined(response->sw);
}

/* Such an answer is the card's own if the card lives on, and says the same when asked again. */
static bool belies_doubted(const struct log_wire *wire, enum log_entry_kind kind)
{
    const struct log_entry *first = &wire->doubted;
    const struct log_entry *next = &wire->open;
    return kind == LOG_UNANSWERED ||
           (have_same_header(&first->command, &next->command) && first->command.le > 0 &&
            first->command.le == next->command.le &&
            (first->response.sw != next->response.sw ||
             first->response.length != next->response.length));
}

/* Other commands to a reader can switch its field, or carry a command for the card. */
static enum log_entry_kind kind_for_card(const struct log_entry *entry, enum log_entry_kind kind)
{
    const struct apdu *command = &entry->command;
    if (entry->kind == LOG_GAP || (command->cla != CLA_READER && command->ins != INS_GET_RESPONSE))
        return entry->kind == LOG_GAP ? LOG_GAP : kind;
    if (command->ins == INS_GET_RESPONSE)
        return kind == LOG_UNANSWERED ? kind : LOG_ASIDE;
    bool did_nothing = kind != LOG_UNANSWERED &&
                       (command->ins == INS_READER_GET_DATA || sw_is_error(entry->response.sw));
    return did_nothing ? LOG_ASIDE : LOG_GAP;
}

static void close_as(struct log_wire *wire, enum log_entry_kind kind)
{
    struct log_entry *entry = &wire->open;
    if (wire->warning)
        entry->response.sw = wire->warning;
    settle_doubt(wire, belies_doubted(wire, kind));
    wire->state = WIRE_IDLE;
    entry->kind = kind_for_card(entry, kind);
    wire->has_doubted = entry->kind == LOG_EXCHANGE && may_be_cut_off(&entry->response);
    if (wire->has_doubted)
        wire->doubted = *entry;
    else
        pass_on(wire, entry);
}

static bool is_get_response(const struct apdu *command)
{
    return have_same_header(command, &(struct apdu){CLA_PLAIN, INS_GET_RESPONSE, .lc = 0});
}

/* Under T=0, Le 00 asks for the length. */
static bool awaits_resend(const struct log_wire *wire)
{
    const struct apdu *last = &wire->last_part;
    return sw_names_length(wire->open.response.sw) && last->lc == 0 &&
           (is_get_response(last) || (last->le == APDU_MAX_LE && !wire->uses_t1));
}

/* Under T=0 a warning may come first, and its data only on request (ISO/IEC 7816-3, case 4). */
static bool is_early_warning(const struct log_wire *wire)
{
    return sw_is_warning(wire->open.response.sw) && wire->open.response.length == 0 &&
           wire->last_part.lc > 0;
}

static void close_open(struct log_wire *wire)
{
    if (wire->state == WIRE_AWAITS_ANSWER)
        close_as(wire, LOG_UNANSWERED);
    else if (wire->state == WIRE_MAY_GO_ON)
        close_as(wire, is_early_warning(wire) ? LOG_EXCHANGE : LOG_UNFETCHED);
}

static bool goes_on_with(struct log_wire *wire, const struct apdu *command)
{
    status_word sw = wire->open.response.sw;
    bool has_named_le = command->le % APDU_MAX_LE == (sw & 0xFFU) && command->le > 0;
    if (awaits_resend(wire)) {
        wire->last_part_is_odd = false;
        return has_named_le && have_same_header(command, &wire->last_part);
    }
    if (!is_get_response(command))
        return false;
    if (is_early_warning(wire))
        wire->warning = sw;
    wire->last_part_is_odd = wire->warning == sw ? command->le != APDU_MAX_LE : !has_named_le;
    return true;
}

void log_wire_command(struct log_wire *wire, const struct log_bytes *command)
{
    struct apdu apdu = {0};
    bool is_apdu =
        command->length <= APDU_MAX_COMMAND && apdu_decode(command->bytes, command->length, &apdu);
    wire->commands++;
    if (wire->state != WIRE_MAY_GO_ON || !is_apdu || !goes_on_with(wire, &apdu)) {
        close_open(wire);
        wire->open = (struct log_entry){is_apdu ? LOG_EXCHANGE : LOG_GAP, .line = command->line,
                                        .command = apdu};
        wire->warning = 0;
        wire->last_part_is_odd = false;
    }
    wire->last_part = apdu;
    wire->state = WIRE_AWAITS_ANSWER;
}

/* A status word starts with 6 or 9 (ISO/IEC 7816-4). */
static bool add_answer(struct response *response, const struct log_bytes *answer)
{
    if (answer->length < 2 || answer->length - 2 > RESPONSE_MAX_DATA - response->length)
        return false;
    memcpy(response->data + response->length, answer->bytes, answer->length - 2);
    response->length += answer->length - 2;
    response->sw = be16_get(answer->bytes + answer->length - 2);
    return response->sw >> 12 == 6 || response->sw >> 12 == 9;
}

bool log_wire_answer(struct log_wire *wire, const struct log_bytes *answer)
{
    if (wire->state != WIRE_AWAITS_ANSWER)
        return false;
    wire->open.last_line = answer->line;
    if (!add_answer(&wire->open.response, answer))
        close_as(wire, LOG_UNANSWERED);
    else if (sw_has_more_data(wire->open.response.sw) || awaits_resend(wire) ||
             is_early_warning(wire))
        wire->state = WIRE_MAY_GO_ON;
    else
        close_as(wire, wire->last_part_is_odd ? LOG_UNFETCHED : LOG_EXCHANGE);
    return true;
}

void log_wire_lose(struct log_wire *wire)
{
    if (wire->state != WIRE_IDLE)
        close_as(wire, LOG_UNANSWERED);
    settle_doubt(wire, true);
}

void log_wire_flush(struct log_wire *wire)
{
    close_open(wire);
    settle_doubt(wire, false);
}

void log_wire_mark(struct log_wire *wire, enum log_entry_kind kind)
{
    if (kind != LOG_PAUSE) /* GET RESPONSE may still come */
        log_wire_flush(wire);
    if (kind == LOG_NEW_CARD)
        wire->uses_t1 = wire->has_no_reader = false;
    pass_on(wire, &(struct log_entry){.kind = kind});
}

/* The rest of an ATR may differ after a warm reset. */
static bool are_of_one_card(const struct atr *a, const struct atr *b)
{
    struct atr_facts of_a;
    struct atr_facts of_b;
    if (!atr_parse(a, &of_a) || !atr_parse(b, &of_b) || of_a.historical_length == 0)
        return atr_equals(a, b);
    return of_a.historical_length == of_b.historical_length &&
           memcmp(of_a.historical, of_b.historical, of_a.historical_length) == 0;
}

void log_wire_atr(struct log_wire *wire, const struct log_bytes *atr)
{
    struct atr new = {.length = size_min(atr->length, ATR_MAX)};
    struct atr_facts facts;
    memcpy(new.bytes, atr->bytes, new.length);
    if (wire->atr.length > 0 && !are_of_one_card(&wire->atr, &new))
        log_wire_mark(wire, LOG_NEW_CARD);
    wire->atr = new;
    wire->uses_t1 |= atr_parse(&new, &facts) && facts.contactless;
}

void log_wire_reset(struct log_wire *wire, enum reset_kind kind)
{
    log_wire_flush(wire);
    pass_on(wire,
            &(struct log_entry){LOG_RESET, .reset = kind, .reset_is_sure = wire->has_no_reader});
}
