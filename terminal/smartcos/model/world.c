#include "world.h"

#include <string.h>

enum { MOST_RECORDS = 254 };

static size_t used_size(const struct sc_world *world)
{
    return offsetof(struct sc_world, cells) + world->cell_count * sizeof(sc_cell);
}

void sc_world_copy(struct sc_world *to, const struct sc_world *from)
{
    memcpy(to, from, used_size(from));
}

bool sc_world_equals(const struct sc_world *a, const struct sc_world *b)
{
    size_t start = offsetof(struct sc_world, session);
    return a->cell_count == b->cell_count &&
           memcmp((const char *)a + start, (const char *)b + start, used_size(a) - start) == 0;
}

void sc_world_reset(struct sc_world *world)
{
    world->session = (struct sc_session){.directory = SC_MF, .file = SC_NO_FILE};
}

size_t sc_cells_of(const struct sc_file *file)
{
    if (sc_is_internal(file))
        return 0;
    /* A card may give the length bytes for free. */
    bool is_variable = sc_structure_of(file) == SC_VARIABLE;
    return file->size + (is_variable ? size_min(file->size, MOST_RECORDS) + 1 : 0);
}

static void retire_files(struct sc_world *world, size_t directory)
{
    size_t count = world->file_count;
    world->file_count = 0;
    world->cell_count = 0;
    for (size_t i = 0; i < count; i++) {
        struct sc_file file = world->files[i];
        world->files[i] = (struct sc_file){0};
        if (file.directory == directory)
            continue;
        if (file.directory > directory)
            file.directory--;
        if (file.start != SC_UNTRACKED) {
            memmove(world->cells + world->cell_count, world->cells + file.start,
                    sc_cells_of(&file) * sizeof(sc_cell));
            file.start = world->cell_count;
            world->cell_count += (uint16_t)sc_cells_of(&file);
        }
        world->files[world->file_count++] = file;
    }
}

static void retire_keys(struct sc_world *world, size_t directory)
{
    size_t count = world->key_count;
    world->key_count = 0;
    for (size_t i = 0; i < count; i++) {
        struct sc_key key = world->keys[i];
        world->keys[i] = (struct sc_key){0};
        if (key.directory == directory)
            continue;
        if (key.directory > directory)
            key.directory--;
        world->keys[world->key_count++] = key;
    }
}

void sc_world_retire(struct sc_world *world, size_t directory)
{
    retire_files(world, directory);
    retire_keys(world, directory);
    world->directory_count--;
    for (size_t i = directory; i < world->directory_count; i++)
        world->directories[i] = world->directories[i + 1];
    world->directories[world->directory_count] = (struct sc_directory){0};
    sc_world_reset(world);
}

struct sc_directory *sc_here(const struct sc_world *world)
{
    return (struct sc_directory *)&world->directories[world->session.directory];
}

struct sc_standing *sc_standing_here(const struct sc_world *world)
{
    const struct sc_session *session = &world->session;
    return (struct sc_standing *)(session->directory == SC_MF ? &session->mf : &session->df);
}

struct sc_file *sc_current_file(const struct sc_world *world)
{
    uint8_t file = world->session.file;
    return file == SC_NO_FILE ? NULL : (struct sc_file *)&world->files[file];
}

/* The file after `file` in the current directory; the first for NULL. */
static struct sc_file *next_file(const struct sc_world *world, const struct sc_file *file)
{
    for (file = file ? file + 1 : world->files; file < world->files + world->file_count; file++)
        if (file->directory == world->session.directory)
            return (struct sc_file *)file;
    return NULL;
}

struct sc_file *sc_file_by_fid(const struct sc_world *world, uint16_t fid)
{
    struct sc_file *file = next_file(world, NULL);
    while (file && file->fid != fid)
        file = next_file(world, file);
    return file;
}

struct sc_file *sc_file_by_sfi(const struct sc_world *world, unsigned sfi)
{
    struct sc_file *file = sfi ? next_file(world, NULL) : NULL;
    while (file && (file->sfi_byte & SC_SFI_BITS) != sfi)
        file = next_file(world, file);
    return file;
}

struct sc_file *sc_file_of_structure(const struct sc_world *world, enum sc_structure structure)
{
    struct sc_file *file = next_file(world, NULL);
    while (file && sc_structure_of(file) != structure)
        file = next_file(world, file);
    return file;
}

struct sc_key *sc_key_in(const struct sc_world *world, size_t directory, unsigned type, unsigned id)
{
    for (const struct sc_key *key = world->keys; key < world->keys + world->key_count; key++)
        if (key->directory == directory && key->type == type && (id == SC_ANY_ID || key->id == id))
            return (struct sc_key *)key;
    return NULL;
}

struct sc_key *sc_key_here(const struct sc_world *world, unsigned type, unsigned id)
{
    return sc_key_in(world, world->session.directory, type, id);
}

struct sc_directory *sc_directory_by_fid(const struct sc_world *world, uint16_t fid)
{
    for (size_t i = 0; i < world->directory_count; i++)
        if (world->directories[i].fid == fid)
            return (struct sc_directory *)&world->directories[i];
    return NULL;
}

struct sc_record sc_record_at(const struct sc_world *world, const struct sc_file *file,
                              size_t number)
{
    sc_cell *cells = (sc_cell *)world->cells + file->start;
    if (sc_structure_of(file) != SC_VARIABLE)
        return (struct sc_record){cells + (number - 1) * file->record_length, file->record_length};
    for (; number > 1; number--)
        cells += 1 + cells[0];
    return (struct sc_record){cells + 1, cells[0]};
}

struct sc_record sc_push_record(struct sc_world *world, struct sc_file *file)
{
    struct sc_record newest = sc_record_at(world, file, 1);
    if (file->records < file->capacity)
        file->records++;
    memmove(newest.cells + newest.length, newest.cells,
            (file->records - 1U) * newest.length * sizeof(sc_cell));
    return newest;
}

void sc_cells_set(sc_cell *cells, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        cells[i] = bytes[i];
}

void sc_cells_unsee(sc_cell *cells, size_t length)
{
    for (size_t i = 0; i < length; i++)
        cells[i] = SC_UNSEEN;
}

uint8_t sc_swap_form(uint8_t form)
{
    return form == SC_WITH_MAC || form == SC_ENCIPHERED ? form ^ SC_SEALED : form;
}
