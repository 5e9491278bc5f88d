#include "shrinking.h"

#include <stdlib.h>
#include <string.h>

/* Some ten minutes of a real card. */
enum { MOST_MOVES_TRIED = 40000 };

struct search {
    bool (*fails)(void *context, const void *moves, size_t count);
    void *context;
    size_t moves_tried;
    char *candidate;
};

/* Drops these moves from the walk if it fails without them too. */
static bool try_without(struct search *search, struct walk *walk, size_t from, size_t length)
{
    size_t count = walk->count - length;
    size_t size = walk->walker->operations->format->size;
    memcpy(search->candidate, walk->moves, from * size);
    memcpy(search->candidate + from * size, (char *)walk->moves + (from + length) * size,
           (count - from) * size);
    search->moves_tried += count;
    if (!search->fails(search->context, search->candidate, count))
        return false;
    memcpy(walk->moves, search->candidate, count * size);
    walk->count = count;
    return true;
}

/* Most causes lie just before their effect: the last stage, the last two, the last four... */
static bool find_failing_end(struct search *search, struct walk *walk)
{
    for (size_t stages = 1; stages < walk->stage_count; stages *= 2)
        if (try_without(search, walk, 0, walk->stages[walk->stage_count - stages]))
            return true;
    return try_without(search, walk, 0, 0);
}

/* One pass from the end, with pieces of this length at each `stride`. The last move is the one that
 * fails. */
static bool drop_pieces(struct search *search, struct walk *walk, size_t length, size_t stride)
{
    bool dropped = false;
    for (size_t end = walk->count ? walk->count - 1 : 0;
         end > 0 && search->moves_tried < MOST_MOVES_TRIED;) {
        size_t piece = size_min(length, end);
        bool is_needless = try_without(search, walk, end - piece, piece);
        dropped |= is_needless;
        end -= is_needless ? piece : size_min(stride, end);
    }
    return dropped;
}

/* A detour, such as a block with its unblock, can go only as a whole. */
static bool drop_detours(struct search *search, struct walk *walk)
{
    enum { LONGEST_DETOUR = 8 };
    bool dropped = false;
    for (size_t length = 1; length <= LONGEST_DETOUR && length < walk->count; length++)
        dropped |= drop_pieces(search, walk, length, 1);
    return dropped;
}

bool shrink(struct walk *walk, bool (*fails)(void *context, const void *moves, size_t count),
            void *context)
{
    struct search search = {fails, context, 0,
                            memory_new(walk->count * walk->walker->operations->format->size)};
    bool fails_again = find_failing_end(&search, walk);
    for (size_t length = walk->count / 2; fails_again && length > 1; length /= 2)
        drop_pieces(&search, walk, length, length);
    while (fails_again && drop_detours(&search, walk)) {
    }
    free(search.candidate);
    return fails_again;
}
