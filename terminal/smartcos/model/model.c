#include "model.h"

#include "rules.h"

#include <stdlib.h>
#include <string.h>

/* The worlds past `count` are spare. */
struct world_set {
    struct sc_world **worlds;
    size_t count;
    size_t capacity;
};

struct sc_model {
    struct world_set now;
    struct world_set next;
};

static struct sc_world *spare_world(struct world_set *set)
{
    if (set->count == set->capacity) {
        set->worlds = memory_resize(set->worlds, set->capacity + 1, sizeof(struct sc_world *));
        set->worlds[set->capacity] = memory_new(sizeof(struct sc_world));
        set->capacity++;
    }
    return set->worlds[set->count];
}

/* Takes the spare world in, unless the set has its like. */
static void keep_spare_world(struct world_set *set)
{
    const struct sc_world *world = set->worlds[set->count];
    for (size_t i = 0; i < set->count; i++) {
        if (sc_world_equals(set->worlds[i], world)) {
            set->worlds[i]->made.ways[0] &= world->made.ways[0];
            set->worlds[i]->made.ways[1] &= world->made.ways[1];
            return;
        }
    }
    set->count++;
}

static void advance(struct sc_model *model)
{
    struct world_set past = model->now;
    model->now = model->next;
    model->next = past;
    model->next.count = 0;
}

struct sc_model *sc_model_new(void)
{
    struct sc_model *model = memory_new(sizeof *model);
    sc_world_reset(spare_world(&model->now));
    model->now.count = 1;
    return model;
}

static void free_set(struct world_set *set)
{
    for (size_t i = 0; i < set->capacity; i++) {
        bytes_wipe(set->worlds[i]->transport_code, DES_KEY);
        free(set->worlds[i]);
    }
    free(set->worlds);
}

void sc_model_free(struct sc_model *model)
{
    free_set(&model->now);
    free_set(&model->next);
    free(model);
}

void sc_model_start(struct sc_model *model, const uint8_t *transport_code, bool has_all_tries,
                    const uint8_t held[SC_HELD_CHOICES])
{
    enum { FEWEST_TRIES = 4, MOST_TRIES = 5 }; /* "more than 4" in 6.1 is read both ways */
    struct sc_world *world = model->now.worlds[0];
    memset(world, 0, offsetof(struct sc_world, cells));
    model->now.count = 1;
    sc_world_reset(world);
    world->free_bytes = -1;
    sc_cells_unsee(world->card_number, COUNT_OF(world->card_number));
    memcpy(world->held, held, sizeof world->held);
    memcpy(world->transport_code, transport_code, DES_KEY);
    world->transport_tries =
        (struct sc_counter){MOST_TRIES, has_all_tries ? FEWEST_TRIES : 1, MOST_TRIES};
}

size_t sc_model_count(const struct sc_model *model)
{
    return model->now.count;
}

const struct sc_world *sc_model_world(const struct sc_model *model, size_t index)
{
    return model->now.worlds[index];
}

/* The last choice that was made the first way is now made the second. False if there is none. */
static bool next_path(uint32_t *path, unsigned depth)
{
    while (depth > 0 && (*path >> (depth - 1) & 1))
        depth--;
    if (depth == 0)
        return false;
    uint32_t last = (uint32_t)1 << (depth - 1);
    *path = (*path & (last - 1)) | last;
    return true;
}

/* Calls `meet` with each way in which the command can go. It says whether the successor stays. */
static void explore(struct sc_model *model, const struct apdu *apdu, const struct response *answer,
                    bool (*meet)(const struct sc_turn *turn, void *context), void *context)
{
    for (size_t i = 0; i < model->now.count; i++) {
        uint32_t path = 0;
        for (bool has_path = true; has_path;) {
            struct sc_turn turn = {spare_world(&model->next), apdu, answer, .path = path};
            sc_world_copy(turn.world, model->now.worlds[i]);
            sc_apply_rules(&turn);
            turn.world->made.ways[0] |= turn.made.ways[0];
            turn.world->made.ways[1] |= turn.made.ways[1];
            if (meet(&turn, context))
                keep_spare_world(&model->next);
            has_path = next_path(&path, turn.depth);
        }
    }
}

static bool add_to_foresight(const struct sc_turn *turn, void *context)
{
    struct sc_foresight *foresight = context;
    const struct sc_expectation *expected = &turn->expected;
    foresight->is_unjudged |= expected->is_unjudged;
    foresight->may_succeed |= expected->refusals.count == 0;
    foresight->may_be_refused |= expected->refusals.count > 0;
    for (size_t i = 0; i < expected->reasons.count; i++)
        sc_statuses_add(&foresight->reasons, expected->reasons.items[i]);
    return false;
}

struct sc_foresight sc_model_foresee(struct sc_model *model, const struct apdu *apdu)
{
    struct sc_foresight foresight = {0};
    explore(model, apdu, NULL, add_to_foresight, &foresight);
    return foresight;
}

static bool gives_the_answer(const struct sc_turn *turn, void *unused)
{
    (void)unused;
    return !turn->expected.is_unjudged && sc_expectation_allows(&turn->expected, turn->answer);
}

bool sc_model_observe(struct sc_model *model, const struct apdu *apdu,
                      const struct response *answer)
{
    explore(model, apdu, answer, gives_the_answer, NULL);
    if (model->next.count == 0)
        return false;
    advance(model);
    return true;
}

struct explanation {
    struct sc_statuses *refusals;
    struct string_list *successes;
};

static bool add_to_explanation(const struct sc_turn *turn, void *context)
{
    const struct explanation *explanation = context;
    const struct sc_expectation *expected = &turn->expected;
    for (size_t i = 0; i < expected->refusals.count; i++)
        sc_statuses_add(explanation->refusals, expected->refusals.items[i]);
    if (!sc_is_over(turn))
        sc_describe_success(expected, explanation->successes);
    return false;
}

void sc_model_explain(struct sc_model *model, const struct apdu *apdu,
                      const struct response *answer, struct sc_statuses *refusals,
                      struct string_list *successes)
{
    explore(model, apdu, answer, add_to_explanation, &(struct explanation){refusals, successes});
}

static bool may_have_happened(const struct sc_turn *turn, void *unused)
{
    (void)turn;
    (void)unused;
    return true;
}

static void carry_over(struct sc_model *model,
                       void (*change)(struct sc_world *world, const void *how), const void *how)
{
    for (size_t i = 0; i < model->now.count; i++) {
        struct sc_world *world = spare_world(&model->next);
        sc_world_copy(world, model->now.worlds[i]);
        if (change)
            change(world, how);
        keep_spare_world(&model->next);
    }
}

void sc_model_cut(struct sc_model *model, const struct apdu *apdu)
{
    carry_over(model, NULL, NULL);
    explore(model, apdu, NULL, may_have_happened, NULL);
    advance(model);
}

void sc_model_change(struct sc_model *model,
                     void (*change)(struct sc_world *world, const void *how), const void *how)
{
    carry_over(model, change, how);
    advance(model);
}

static void reset(struct sc_world *world, const void *unused)
{
    (void)unused;
    sc_world_reset(world);
}

void sc_model_reset(struct sc_model *model)
{
    sc_model_change(model, reset, NULL);
}

struct sc_choices_made sc_model_choices(const struct sc_model *model)
{
    struct sc_choices_made made = model->now.worlds[0]->made;
    for (size_t i = 1; i < model->now.count; i++) {
        made.ways[0] &= model->now.worlds[i]->made.ways[0];
        made.ways[1] &= model->now.worlds[i]->made.ways[1];
    }
    return made;
}
