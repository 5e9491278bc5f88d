/* 6.1, with the sizes of 2.5 and the names of 2.7. */
#include "guards.h"
#include "rules.h"

#include <string.h>

enum {
    DIRECTORY_HEADER = 10,
    FILE_HEADER = 11,
    KEY_SIZE = 25,
    LARGEST_FILE = 0x7FFF,
    LARGEST_ACCOUNT = 512, /* the manual gives no size */
    ATR_FILE_ON_EVERY_CARD = 8,
    ATR_FILE_ON_SOME_CARDS = 11,
};

static bool has_name_after(const struct apdu *apdu, size_t offset)
{
    return apdu->lc >= offset + SC_SHORTEST_NAME && apdu->lc <= offset + SC_LONGEST_NAME;
}

static struct sc_directory *add_directory(struct sc_turn *turn, uint16_t fid, size_t name_at)
{
    struct sc_directory *directory = &turn->world->directories[turn->world->directory_count++];
    directory->fid = fid;
    directory->create_right = turn->apdu->data[name_at - 2];
    directory->list_sfi = turn->apdu->data[name_at - 1];
    directory->name_length = (uint8_t)(turn->apdu->lc - name_at);
    memcpy(directory->name, turn->apdu->data + name_at, directory->name_length);
    return directory;
}

void sc_rule_create_mf(struct sc_turn *turn)
{
    enum { NAME_AT = DES_KEY + 2 };
    const struct apdu *apdu = turn->apdu;
    struct sc_world *world = turn->world;
    if (sc_forbid_if(turn, apdu->p1 != 0 || apdu->p2 != 0))
        return;
    sc_forbid_if(turn, sc_is_locked(turn, &world->transport_tries));
    sc_refuse_if(turn, !has_name_after(apdu, NAME_AT), SW_WRONG_LENGTH);
    bool is_right = apdu->lc >= DES_KEY && memcmp(apdu->data, world->transport_code, DES_KEY) == 0;
    if (sc_check_secret(turn, &world->transport_tries, is_right))
        add_directory(turn, SC_MF_FID, NAME_AT);
}

/* 2.5 lets a file take the last byte, and 6.1 does not. */
static void check_room(struct sc_turn *turn, size_t size)
{
    int32_t free_bytes = turn->world->free_bytes;
    bool is_in_doubt = free_bytes < 0 || (size_t)free_bytes == size;
    sc_refuse_if(turn, is_in_doubt ? sc_takes(turn, SC_EITHER) : (size_t)free_bytes < size,
                 SW_NO_SPACE);
}

static void take_room(struct sc_world *world, size_t size)
{
    if (world->free_bytes >= 0)
        world->free_bytes -= (int32_t)size;
}

static void check_fid(struct sc_turn *turn, uint16_t fid)
{
    const struct sc_world *world = turn->world;
    bool is_in_mf = world->session.directory == SC_MF;
    if (!sc_unjudged_if(turn, fid == SC_MF_FID || fid == 0x3FFF || fid == 0xFFFF ||
                                  fid == sc_here(world)->fid))
        sc_insist_if(turn,
                     sc_file_by_fid(world, fid) || (is_in_mf && sc_directory_by_fid(world, fid)),
                     SW_WRONG_DATA);
}

static bool has_open_df(const struct sc_world *world)
{
    for (size_t i = SC_MF + 1; i < world->directory_count; i++)
        if (!world->directories[i].has_ended)
            return true;
    return false;
}

static void create_df(struct sc_turn *turn)
{
    enum { NAME_AT = 4 };
    const struct apdu *apdu = turn->apdu;
    struct sc_world *world = turn->world;
    sc_insist_if(turn, world->session.directory != SC_MF, SW_NOT_SUPPORTED);
    sc_refuse_if(turn, !sc_meets(turn, sc_here(world)->create_right), SW_NO_RIGHT);
    if (sc_refuse_if(turn, !has_name_after(apdu, NAME_AT), SW_WRONG_LENGTH))
        return;
    size_t size = DIRECTORY_HEADER + apdu->lc - NAME_AT;
    sc_unjudged_if(turn, apdu->data[NAME_AT - 1] != 0 || has_open_df(world) ||
                             !sc_file_of_structure(world, SC_KEY_FILE) ||
                             world->directory_count == SC_MOST_DIRECTORIES);
    check_fid(turn, be16_get(apdu->data));
    check_room(turn, size);
    if (sc_is_over(turn))
        return;
    take_room(world, size);
    add_directory(turn, be16_get(apdu->data), NAME_AT);
    if (sc_takes(turn, SC_CREATION_KEEPS_SELECTION))
        return;
    world->session.directory = (uint8_t)(world->directory_count - 1);
    world->session.df = (struct sc_standing){0};
    world->session.file = SC_NO_FILE;
    world->session.record = 0;
}

static struct sc_file file_described_by(const struct sc_turn *turn)
{
    const uint8_t *data = turn->apdu->data;
    struct sc_file file = {be16_get(data),  be16_get(data + 6),    .sfi_byte = data[2],
                           .type = data[3], .read_right = data[4], .write_right = data[5]};
    enum sc_structure structure = sc_structure_of(&file);
    file.directory = turn->world->session.directory;
    if (structure == SC_FIXED || structure == SC_CYCLIC || structure == SC_KEY_FILE) {
        file.capacity = data[6];
        file.record_length = structure == SC_KEY_FILE ? KEY_SIZE : data[7];
        file.size = (uint16_t)(file.capacity * file.record_length);
    }
    return file;
}

static void check_type_and_size(struct sc_turn *turn, const struct sc_file *file)
{
    const struct sc_world *world = turn->world;
    enum sc_structure structure = sc_structure_of(file);
    /* The tables of 2.3 and 6.1 differ on bits 5 and 6. */
    if (structure > SC_ACCOUNT) {
        sc_forbid_if(turn, !sc_unjudged_if(turn, (structure & 0x0F) <= SC_ACCOUNT));
        return;
    }
    bool is_first = !sc_file_of_structure(world, SC_KEY_FILE);
    bool is_single = sc_is_internal(file) || structure == SC_ATR_FILE;
    sc_forbid_if(turn, is_single && sc_file_of_structure(world, structure));
    sc_unjudged_if(turn, is_first != (structure == SC_KEY_FILE || structure == SC_ATR_FILE));
    if (structure == SC_ATR_FILE)
        sc_forbid_if(turn, file->directory != SC_MF || file->size > ATR_FILE_ON_SOME_CARDS ||
                               (file->size > ATR_FILE_ON_EVERY_CARD && sc_takes(turn, SC_EITHER)));
    if (structure == SC_KEY_FILE || (file->capacity > 0 && file->record_length == 0))
        sc_unjudged_if(turn, file->size == 0);
    else if (structure != SC_ACCOUNT)
        sc_forbid_if(turn, file->size == 0 || file->size > LARGEST_FILE ||
                               file->record_length > SC_MOST_DATA);
}

static void check_sfi(struct sc_turn *turn, uint8_t sfi_byte)
{
    unsigned sfi = sfi_byte & SC_SFI_BITS;
    unsigned pin_form = sfi_byte & SC_BOTH_AND_PIN;
    sc_forbid_if(turn, sfi == SC_SFI_BITS || sc_file_by_sfi(turn->world, sfi));
    sc_unjudged_if(turn, (pin_form & ~(unsigned)SC_BOTH_OR_PIN) && pin_form != SC_BOTH_AND_PIN);
}

static void add_file(struct sc_turn *turn, struct sc_file file)
{
    struct sc_world *world = turn->world;
    size_t cells = sc_cells_of(&file);
    file.start = world->cell_count + cells <= SC_MOST_CELLS ? world->cell_count : SC_UNTRACKED;
    if (file.start != SC_UNTRACKED) {
        sc_cells_unsee(world->cells + file.start, cells);
        world->cell_count += (uint16_t)cells;
    }
    if (sc_structure_of(&file) == SC_FIXED && sc_takes(turn, SC_FIXED_FILES_START_FULL))
        file.records = file.capacity;
    if (sc_structure_of(&file) == SC_ACCOUNT) {
        sc_cells_unsee(sc_here(world)->account.year, 2);
        sc_cells_unsee(sc_here(world)->account.starting_day, 2);
        world->free_bytes = -1;
    }
    take_room(world, FILE_HEADER + (size_t)file.size);
    world->files[world->file_count++] = file;
    world->session.record = 0;
    if (!sc_takes(turn, SC_CREATION_KEEPS_SELECTION))
        world->session.file = (uint8_t)(world->file_count - 1);
    else if (sc_is_internal(&file) && sc_takes(turn, SC_EITHER))
        world->session.file = SC_NO_FILE;
}

static void create_ef(struct sc_turn *turn)
{
    enum { LENGTH = 8 };
    struct sc_world *world = turn->world;
    sc_refuse_if(turn, !sc_meets(turn, sc_here(world)->create_right), SW_NO_RIGHT);
    if (sc_refuse_if(turn, turn->apdu->lc != LENGTH, SW_WRONG_LENGTH))
        return;
    struct sc_file file = file_described_by(turn);
    sc_unjudged_if(turn, world->file_count == SC_MOST_FILES);
    check_fid(turn, file.fid);
    check_sfi(turn, file.sfi_byte);
    check_type_and_size(turn, &file);
    /* The log follows the account, and a card may insist on that order. */
    sc_forbid_if(turn, file.fid == SC_LOG_FID && !sc_file_of_structure(world, SC_ACCOUNT) &&
                           sc_takes(turn, SC_EITHER));
    if (sc_structure_of(&file) != SC_ACCOUNT)
        check_room(turn, FILE_HEADER + (size_t)file.size);
    else if (world->free_bytes < LARGEST_ACCOUNT)
        sc_refuse_if(turn, sc_takes(turn, SC_EITHER), SW_NO_SPACE);
    if (!sc_is_over(turn))
        add_file(turn, file);
}

static void end_creation(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    struct sc_world *world = turn->world;
    struct sc_directory *here = sc_here(world);
    if (sc_refuse_if(turn, apdu->lc != 2, SW_WRONG_LENGTH))
        return;
    const struct sc_directory *named = sc_directory_by_fid(world, be16_get(apdu->data));
    sc_refuse_if(turn, !named && apdu->p1 == 1, SW_NO_FILE);
    sc_forbid_if(turn, !named && apdu->p1 == 0);
    sc_unjudged_if(turn, (named && named != here) || (apdu->p1 == 0) != (here->fid == SC_MF_FID) ||
                             !sc_file_of_structure(world, SC_KEY_FILE));
    sc_forbid_if(turn, here->has_ended && !sc_takes(turn, SC_SECOND_END_IS_TAKEN));
    if (sc_is_over(turn))
        return;
    here->has_ended = true;
    if (sc_takes(turn, SC_EITHER))
        *sc_standing_here(world) = (struct sc_standing){0};
    if (sc_takes(turn, SC_EITHER))
        world->session.file = SC_NO_FILE;
}

void sc_rule_create_file(struct sc_turn *turn)
{
    enum { OF_MF, OF_DF, OF_EF };
    const struct apdu *apdu = turn->apdu;
    if (sc_refuse_if(turn, apdu->p1 > OF_EF || apdu->p2 > (apdu->p1 != OF_EF), SW_WRONG_P1P2))
        return;
    if (apdu->p2 == 1)
        end_creation(turn);
    else if (apdu->p1 == OF_EF)
        create_ef(turn);
    else if (apdu->p1 == OF_DF)
        create_df(turn);
    else
        sc_forbid_if(turn, true);
}
