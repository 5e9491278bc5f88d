#include "hooks.h"

#include <stdlib.h>

const char *directory_name(enum directory directory)
{
    static const char *const names[DIRECTORIES] = {"MF", "DDF1", "DF01", "DF02", "DF03"};
    return names[directory];
}

struct file_name file_name(size_t file)
{
    struct file_name name = {""};
    string_print(name.text, sizeof name.text, "%s/%04X", directory_name(card_files[file].home),
                 card_files[file].fid);
    return name;
}

struct card_file *file_at(struct card *card, unsigned place)
{
    for (size_t i = 0; i < CARD_FILES; i++)
        if (FILE_AT(card_files[i].home, card_files[i].fid) == place)
            return &card->files[i];
    abort();
}

bool is_current(const struct moment *m, unsigned place)
{
    return m->before.has_file && &m->card->files[m->before.file] == file_at(m->card, place);
}

void undo(struct moment *m, status_word sw)
{
    m->card->transaction.count = 0;
    m->card->session = m->before;
    m->card->session.has_challenge = false;
    m->response->length = 0;
    m->response->sw = sw;
}

void redo(struct moment *m, const struct apdu *apdu)
{
    m->card->transaction.count = 0;
    m->card->session = m->before;
    card_execute(m->card, apdu, true, m->response);
}

uint32_t right_bit(const struct card *card, enum directory home, enum purpose purpose)
{
    const struct card_key *key = card_key_for(card, home, purpose);
    return key ? 1U << (key - card->keys) : 0;
}

void set_byte(struct moment *m, size_t address, unsigned value)
{
    uint8_t byte = (uint8_t)value;
    m->card->eeprom.bytes[address] = byte;
    if (m->card->transaction.count > 0)
        card_write(m->card, address, &byte, 1);
}

size_t key_named(const struct card *card, const struct apdu *apdu)
{
    const struct card_key *key = card_key_with_id(card, apdu->p2);
    return key ? (size_t)(key - card->keys) : CARD_KEYS;
}
