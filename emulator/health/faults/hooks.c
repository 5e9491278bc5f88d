#include "hooks.h"

#include <stdlib.h>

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
