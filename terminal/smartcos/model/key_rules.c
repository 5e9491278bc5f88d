/* 6.2. */
#include "guards.h"
#include "rules.h"

#include <string.h>

enum { HEADER = 8, TRIPLE_DES = 0, SINGLE_DES = 1 };

static bool is_password(uint8_t type)
{
    return type == SC_PIN || type == SC_SUPER_PIN;
}

static bool is_known_type(uint8_t type)
{
    return type <= SC_TAC_KEY || type == SC_MAINTENANCE_KEY || type == SC_SAM_KEY ||
           (type >= SC_EXTERNAL_KEY && type <= SC_SUPER_PIN);
}

static size_t keys_here(const struct sc_world *world)
{
    size_t count = 0;
    for (size_t i = 0; i < world->key_count; i++)
        count += world->keys[i].directory == world->session.directory;
    return count;
}

/* The directory's master key, and for that key itself what is above it (7.2.4). */
static struct sc_payload unwrap_key(struct sc_turn *turn, uint8_t form)
{
    struct sc_world *world = turn->world;
    bool is_first = keys_here(world) == 0;
    if (form == SC_PLAIN)
        return sc_unwrap(turn, form, NULL);
    if (is_first && world->session.directory == SC_MF) {
        struct des_key transport_code = des_key_of(world->transport_code, DES_KEY);
        return sc_unwrap(turn, form, &transport_code);
    }
    struct sc_key *master = sc_key_in(world, is_first ? SC_MF : world->session.directory,
                                      SC_EXTERNAL_KEY, SC_MASTER_ID);
    if (sc_forbid_if(turn, !master))
        return sc_unwrap(turn, form, NULL);
    sc_unjudged_if(turn, master->use_right != 0x0F);
    sc_refuse_if(turn, sc_is_locked(turn, &master->tries), SW_KEY_LOCKED);
    struct sc_payload payload = sc_unwrap(turn, form, &master->value);
    if (turn->mac == SC_WRONG_MAC)
        sc_may_cost_a_try(&master->tries);
    return payload;
}

static void check_value(struct sc_turn *turn, const struct sc_key *key, size_t length)
{
    const uint8_t *value = key->value.value;
    bool fits = is_password(key->type) ? length >= SC_SHORTEST_PIN && length <= SC_LONGEST_PIN
                                       : length == DES_KEY || length == TRIPLE_DES_KEY;
    if (sc_unjudged_if(turn, is_password(key->type) && length == 0))
        return;
    if (sc_insist_if(turn, !fits, SW_WRONG_LENGTH))
        sc_allow(turn, SW_WRONG_DATA);
    else if (!is_password(key->type))
        sc_unjudged_if(turn, key->algorithm != (length == DES_KEY ? SINGLE_DES : TRIPLE_DES));
    else if (!sc_insist_if(turn, key->type == SC_PIN && !sc_is_digits(value, length),
                           SW_WRONG_DATA))
        sc_unjudged_if(turn, !sc_is_pin(value, length) ||
                                 (key->type == SC_SUPER_PIN && (value[length - 1] & 0x0F) > 9));
}

static void check_header(struct sc_turn *turn, const struct sc_key *key)
{
    bool is_master = key->type == SC_EXTERNAL_KEY && key->id == SC_MASTER_ID;
    sc_insist_if(turn, key->id == 0xFF || (key->id == 0 && !is_master), SW_WRONG_DATA);
    sc_unjudged_if(turn, !is_known_type(key->type) || (is_master && key->version != 0) ||
                             (key->id >= 0x80 && key->id < 0xFF) || key->next_state > 0x0F ||
                             key->tries.most == 0 || key->tries.most > key->tries.limit);
}

static struct sc_key *place_to_add(struct sc_turn *turn, const struct sc_file *file,
                                   const struct sc_key *key, uint8_t form)
{
    struct sc_world *world = turn->world;
    bool has_its_type = sc_key_here(world, key->type, SC_ANY_ID);
    sc_refuse_if(turn, keys_here(world) == file->capacity, SW_NO_SPACE);
    sc_forbid_if(turn, sc_key_here(world, key->type, key->id) ||
                           (is_password(key->type) && has_its_type));
    sc_unjudged_if(turn,
                   (has_its_type && (key->type == SC_TAC_KEY || key->type == SC_MAINTENANCE_KEY)) ||
                       (form != SC_PLAIN && keys_here(world) == 0 && key->id != 0) ||
                       world->key_count == SC_MOST_KEYS);
    return sc_is_over(turn) ? NULL : &world->keys[world->key_count++];
}

static struct sc_key *key_to_replace(struct sc_turn *turn, uint8_t type, uint8_t id)
{
    struct sc_key *old = sc_key_here(turn->world, type, id);
    if (sc_refuse_if(turn, !old, SW_NO_SUCH_KEY))
        return NULL;
    sc_refuse_if(turn, !sc_meets(turn, old->change_right), SW_NO_RIGHT);
    if (type == SC_EXTERNAL_KEY)
        sc_refuse_if(turn, sc_is_locked(turn, &old->tries), SW_KEY_LOCKED);
    else
        sc_unjudged_if(turn, is_password(type) && old->tries.least == 0);
    return old;
}

static struct sc_key key_in(const struct sc_turn *turn, const struct sc_payload *payload)
{
    const uint8_t *header = payload->data;
    uint8_t left = header[7] & 0x0F;
    return (struct sc_key){turn->world->session.directory,
                           .id = header[0],
                           .version = header[1],
                           .algorithm = header[2],
                           .type = header[3],
                           .use_right = header[4],
                           .next_state = header[5],
                           .change_right = header[6],
                           .tries = {header[7] >> 4, left, left},
                           .value = des_key_of(header + HEADER, payload->length - HEADER)};
}

/* In class 84, P1 and P2 name the key that is replaced. */
static void check_named_key(struct sc_turn *turn, const struct sc_key *key)
{
    const struct apdu *apdu = turn->apdu;
    if (!sc_insist_if(turn, apdu->p1 != key->type || apdu->p2 != key->id, SW_WRONG_DATA))
        return;
    key_to_replace(turn, apdu->p1, apdu->p2);
    sc_refuse_if(turn, !is_known_type(apdu->p1) || apdu->p2 == 0 || apdu->p2 == 0xFF,
                 SW_WRONG_P1P2);
}

void sc_rule_write_key(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    const struct sc_file *file = sc_file_of_structure(turn->world, SC_KEY_FILE);
    bool is_secure = apdu->cla & SC_SECURE_CLASS;
    bool adds = apdu->p1 == 0 && (apdu->p2 == 0 || !is_secure);
    sc_refuse_if(turn, !is_secure && (apdu->p1 > 1 || apdu->p2 != 0), SW_WRONG_P1P2);
    if (sc_refuse_if(turn, !file, SW_NO_FILE))
        return;
    sc_refuse_if(turn, adds && !sc_meets(turn, file->read_right), SW_NO_RIGHT);
    uint8_t form = sc_write_form(turn, file, SC_ANY_ERROR);
    struct sc_payload payload = unwrap_key(turn, form);
    if (!payload.is_known)
        return;
    if (sc_refuse_if(turn, payload.length < HEADER, SW_WRONG_LENGTH)) {
        sc_allow(turn, SW_WRONG_DATA);
        return;
    }
    struct sc_key key = key_in(turn, &payload);
    check_header(turn, &key);
    check_value(turn, &key, payload.length - HEADER);
    if (is_secure && !adds)
        check_named_key(turn, &key);
    struct sc_key *place =
        adds ? place_to_add(turn, file, &key, form) : key_to_replace(turn, key.type, key.id);
    if (!sc_is_over(turn))
        *place = key;
}
