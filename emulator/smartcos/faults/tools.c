#include "tools.h"

#include <string.h>

void cos_add_faults(cos_fault_sink *add, const struct cos_fault *faults, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add(faults[i]);
}

static void add_rule(cos_fault_sink *add, struct cos_fault fault, enum cos_command command)
{
    fault.command = command;
    fault.name = string_slug("%s %s", cos_command_name(command), fault.name);
    fault.description = string_format(_("%s: %s"), cos_command_name(command), _(fault.description));
    if (!fault.group)
        fault.group = command == COS_APPEND_RECORD ? "sc-2.6" : string_format("sc-6.%u", command);
    add(fault);
}

void cos_add_rules(cos_fault_sink *add, const struct cos_rule *rules, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (enum cos_command command = COS_CREATE_FILE; command < COS_COMMANDS; command++)
            if (rules[i].commands & IN(command))
                add_rule(add, rules[i].fault, command);
}

void cos_undo(struct cos_moment *m, unsigned sw)
{
    struct cos_session *session = &m->card->session;
    m->card->transaction.count = 0;
    *session = m->before;
    session->challenge.is_fresh = false;
    session->pending.is_open = false;
    session->waiting.length = 0;
    m->response->sw = (status_word)sw;
    m->response->length = 0;
}

void cos_redo(struct cos_moment *m)
{
    m->card->transaction.count = 0;
    m->card->session = m->before;
    m->refused_by = cos_execute(m->card, m->apdu, true, m->response);
}

void cos_redo_misreading(struct cos_moment *m, const void *place, const void *bytes, size_t length)
{
    uint8_t truth[sizeof(struct cos_key)];
    memcpy(truth, place, length);
    cos_poke(m, place, bytes, length);
    cos_redo(m);
    cos_poke(m, place, truth, length);
}

void cos_peek(const struct cos_moment *m, const void *place, void *bytes, size_t length)
{
    const struct transaction *transaction = &m->card->transaction;
    uint8_t *out = memcpy(bytes, place, length);
    for (size_t i = 0, address = cos_address(m->card, place); i < length; i++, address++)
        for (size_t slot = 0; slot < transaction->count; slot++)
            if (transaction->pages[slot] == address / EEPROM_PAGE)
                out[i] = transaction->contents[slot][address % EEPROM_PAGE];
}

void cos_poke(struct cos_moment *m, const void *place, const void *bytes, size_t length)
{
    memcpy(m->card->eeprom.bytes + cos_address(m->card, place), bytes, length);
    if (m->card->transaction.count > 0)
        cos_store(m->card, place, bytes, length);
}

void cos_poke_byte(struct cos_moment *m, const uint8_t *place, unsigned value)
{
    cos_poke(m, place, &(uint8_t){(uint8_t)value}, 1);
}

struct cos_bytes cos_get_answer(const struct cos_moment *m)
{
    struct cos_bytes answer = {0};
    cos_append(&answer, m->response->data, m->response->length);
    return answer.length > 0 ? answer : m->card->session.waiting;
}

void cos_put_answer(struct cos_moment *m, const struct cos_bytes *answer)
{
    if (m->response->length > 0) {
        memcpy(m->response->data, answer->at, m->response->length = answer->length);
    } else {
        m->card->session.waiting = *answer;
        m->response->sw = (status_word)(SW_MORE_DATA | answer->length);
    }
}

const struct cos_file *cos_target(const struct cos_moment *m)
{
    const struct apdu *apdu = m->apdu;
    unsigned sfi = apdu->p2 >> 3;
    if (m->command == COS_WRITE_KEY)
        return cos_file_of_kind(m->card, m->before.directory, COS_KEYS);
    if (m->command == COS_READ_BINARY || m->command == COS_UPDATE_BINARY)
        sfi = apdu->p1 & 0x80 ? apdu->p1 & COS_SFI_BITS : 0;
    return sfi ? cos_file_by_sfi(m->card, sfi) : m->before.file;
}

bool cos_targets(const struct cos_moment *m, enum cos_structure structure)
{
    return cos_target(m) && cos_structure_of(cos_target(m)) == structure;
}

struct cos_key cos_key_wanted(const struct cos_moment *m)
{
    const struct apdu *apdu = m->apdu;
    switch (m->command) {
    case COS_WRITE_KEY:
        return (struct cos_key){0, .type = COS_EXTERNAL_KEY};
    case COS_GENERATE_KEY:
        return (struct cos_key){apdu->p2, .type = COS_SAM_KEY};
    case COS_CRYPT:
        return (struct cos_key){apdu->p2, .type = COS_CRYPT_KEY};
    case COS_EXTERNAL_AUTHENTICATION:
        return (struct cos_key){apdu->p2, .type = COS_EXTERNAL_KEY};
    case COS_INTERNAL_AUTHENTICATION:
        return (struct cos_key){apdu->p2, .type = COS_INTERNAL_KEY};
    case COS_VERIFY:
    case COS_CHANGE_PIN:
        return (struct cos_key){apdu->p2 ? apdu->p2 : 1, .type = COS_PIN};
    case COS_UNBLOCK:
        return (struct cos_key){1, .type = COS_SUPER_PIN};
    case COS_INITIALIZE_FOR_LOAD:
        return (struct cos_key){apdu->data[0], .type = COS_LOAD_KEY};
    case COS_INITIALIZE_FOR_PURCHASE:
        return (struct cos_key){apdu->data[0], .type = COS_PURCHASE_KEY};
    default:
        return (struct cos_key){1, .type = COS_MAINTENANCE_KEY};
    }
}

const struct cos_key *cos_key_used(const struct cos_moment *m)
{
    struct cos_key wanted = cos_key_wanted(m);
    bool has_any_id = wanted.type == COS_MAINTENANCE_KEY || wanted.type == COS_SUPER_PIN;
    return cos_find_key(m->card, m->before.directory, wanted.type,
                        has_any_id ? COS_ANY_ID : wanted.id);
}

const struct cos_directory *cos_next_directory(const struct cos_card *card,
                                               const struct cos_directory *directory)
{
    const struct cos_file *file = cos_next(card, directory);
    while (file && cos_structure_of(file) != COS_DIRECTORY)
        file = cos_next(card, file);
    return (const struct cos_directory *)file;
}

void cos_answers_value(struct cos_moment *m)
{
    cos_undo(m, m->value);
}

void cos_writes_nothing(struct cos_moment *m)
{
    m->card->transaction.count = 0;
}

void cos_keeps_challenge(struct cos_moment *m)
{
    m->card->session.challenge = m->before.challenge;
}

void cos_keeps_transaction(struct cos_moment *m)
{
    m->card->session.pending = m->before.pending;
}

void cos_lets_value_by(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= ruling->value == m->value;
}
