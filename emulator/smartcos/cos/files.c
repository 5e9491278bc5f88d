/* Finding files (2.1, 2.7). */
#include "cos.h"

const struct cos_directory *cos_mf(const struct cos_card *card)
{
    const void *first = card->eeprom.bytes + COS_FILES_START;
    return be16_get(cos_system(card)->used) > 0 ? first : NULL;
}

size_t cos_body_size(const struct cos_file *file)
{
    switch (cos_structure_of(file)) {
    case COS_FIXED:
    case COS_CYCLIC:
        return (size_t)file->size[0] * file->size[1];
    case COS_KEYS:
        return file->size[0] * sizeof(struct cos_key);
    case COS_ACCOUNT:
        return sizeof(struct cos_account);
    default:
        return be16_get(file->size);
    }
}

static size_t end_of(const struct cos_card *card, const void *entry)
{
    const struct cos_file *file = entry;
    const struct cos_directory *directory = entry;
    return cos_address(card, entry) + (cos_structure_of(file) == COS_DIRECTORY
                                           ? sizeof *directory + directory->name_length
                                           : sizeof *file + cos_body_size(file));
}

const struct cos_file *cos_next(const struct cos_card *card, const void *file)
{
    size_t top =
        size_min(COS_FILES_START + (size_t)be16_get(cos_system(card)->used), COS_FILES_END);
    size_t address = end_of(card, file);
    if (address >= top)
        return NULL;
    const void *next = card->eeprom.bytes + address;
    return end_of(card, next) <= top ? next : NULL;
}

const struct cos_file *cos_next_in(const struct cos_card *card, const struct cos_directory *parent,
                                   const void *file)
{
    const struct cos_file *next = cos_next(card, file);
    while (next && be16_get(next->parent) != cos_address(card, parent))
        next = cos_next(card, next);
    return next;
}

const struct cos_file *cos_file_by_fid(const struct cos_card *card,
                                       const struct cos_directory *parent, unsigned fid)
{
    const struct cos_file *file = cos_next_in(card, parent, parent);
    while (file && be16_get(file->fid) != fid)
        file = cos_next_in(card, parent, file);
    return file;
}

const struct cos_file *cos_file_by_sfi(const struct cos_card *card, unsigned sfi)
{
    const struct cos_directory *parent = card->session.directory;
    const struct cos_file *file = cos_next_in(card, parent, parent);
    while (file && (cos_structure_of(file) == COS_DIRECTORY || (file->sfi & COS_SFI_BITS) != sfi))
        file = cos_next_in(card, parent, file);
    return file;
}

const struct cos_file *cos_file_of_kind(const struct cos_card *card,
                                        const struct cos_directory *parent,
                                        enum cos_structure structure)
{
    const struct cos_file *file = cos_next_in(card, parent, parent);
    while (file && cos_structure_of(file) != structure)
        file = cos_next_in(card, parent, file);
    return file;
}

/* 6.1, at its end. */
const struct cos_file *cos_log(const struct cos_card *card)
{
    const struct cos_file *file = cos_file_by_fid(card, card->session.directory, COS_LOG_FID);
    bool is_log = file && cos_structure_of(file) == COS_CYCLIC &&
                  (file->size[1] == 0x14 || file->size[1] == 0x1C);
    return is_log ? file : NULL;
}

const struct cos_account *cos_account(const struct cos_card *card)
{
    const struct cos_file *file = cos_file_of_kind(card, card->session.directory, COS_ACCOUNT);
    return file ? (const struct cos_account *)cos_body(file) : NULL;
}
