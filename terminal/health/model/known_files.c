#include "known_files.h"

#include <string.h>

void known_file_forget(struct known_file *known, enum ef file)
{
    uint8_t records = (uint8_t)efs[file].records;
    known->image.file = file;
    known->image.size = ef_is(file, BINARY_FILES) ? efs[file].length : records;
    known->records = (struct range){ef_is(file, CYCLIC_FILES) ? 0 : records, records};
    memset(known->is_known, false, sizeof known->is_known);
}

void known_file_adopt(struct known_file *known, const struct image *image)
{
    known_file_forget(known, image->file);
    known->image = *image;
    memset(known->is_known, true, image->size);
    if (ef_is(image->file, CYCLIC_FILES))
        known->records = (struct range){(uint8_t)image->size, (uint8_t)image->size};
}

void known_file_put_bytes(struct known_file *known, size_t offset, const uint8_t *bytes,
                          size_t length)
{
    size_t size = efs[known->image.file].length;
    if (offset >= size)
        return;
    length = size_min(length, size - offset);
    memset(known->is_known + offset, bytes != NULL, length);
    if (bytes)
        memcpy(known->image.bytes + offset, bytes, length);
}

void known_file_put_record(struct known_file *known, size_t number, const struct record *record)
{
    if (number < 1 || number > efs[known->image.file].records)
        return;
    known->is_known[number - 1] = record != NULL;
    if (record)
        known->image.records[number - 1] = *record;
}

void known_file_append(struct known_file *known, const struct record *record)
{
    static const struct record unknown;
    size_t capacity = efs[known->image.file].records;
    image_put_record(&known->image, 1, record ? record : &unknown);
    memmove(known->is_known + 1, known->is_known, capacity - 1);
    known->is_known[0] = record != NULL;
    known->records.least = (uint8_t)size_min(known->records.least + 1U, capacity);
    known->records.most = (uint8_t)size_min(known->records.most + 1U, capacity);
}

bool known_bytes_agree(const struct known_file *known, size_t offset, const struct response *read,
                       struct difference *difference)
{
    size_t end = size_min(offset + read->length, efs[known->image.file].length);
    for (size_t at = offset; at < end; at++) {
        if (!known->is_known[at] || known->image.bytes[at] == read->data[at - offset])
            continue;
        size_t length = 1;
        while (at + length < end && known->is_known[at + length])
            length++;
        differ_in_bytes(difference, known->image.file, at, known->image.bytes + at, length,
                        read->data + (at - offset), length);
        return false;
    }
    return true;
}

bool known_record_agrees(const struct known_file *known, size_t number, const struct record *read,
                         struct difference *difference)
{
    if (number < 1 || number > efs[known->image.file].records || !known->is_known[number - 1] ||
        record_equals(&known->image.records[number - 1], read))
        return true;
    differ_in_record(difference, known->image.file, number, &known->image.records[number - 1],
                     read);
    return false;
}
