/* One walk serves the frequency, the cumulative sums and both excursion tests. */
#include "set.h"

struct walker {
    struct walk walk;
    uint64_t visits_before[2 * EXCURSION_REACH + 1]; /* the current cycle */
};

static void end_cycle(struct walker *walker)
{
    struct walk *walk = &walker->walk;
    walk->cycles++;
    for (size_t state = 0; state < COUNT_OF(walker->visits_before); state++) {
        uint64_t visits = walk->visits[state + VARIANT_REACH - EXCURSION_REACH];
        walk->cycles_by_visits[state][size_min(visits - walker->visits_before[state],
                                               VISIT_CLASSES - 1)]++;
        walker->visits_before[state] = visits;
    }
}

static void step_bit_by_bit(struct walker *walker, uint64_t word, size_t count)
{
    struct walk *walk = &walker->walk;
    int64_t position = walk->end;
    for (; count > 0; count--, word <<= 1) {
        position += (int64_t)(word >> 63) * 2 - 1;
        walk->highest = position > walk->highest ? position : walk->highest;
        walk->lowest = position < walk->lowest ? position : walk->lowest;
        if (position >= -VARIANT_REACH && position <= VARIANT_REACH)
            walk->visits[position + VARIANT_REACH]++;
        if (position == 0)
            end_cycle(walker);
    }
    walk->end = position;
}

/* Takes the steps at once if they can come neither near zero nor to a new extreme. */
static inline bool leap(struct walk *walk, uint64_t word, size_t count)
{
    int64_t ones = (int64_t)ones_in(first_bits(word, count));
    int64_t top = walk->end + ones;
    int64_t bottom = top - (int64_t)count;
    if (top > walk->highest || bottom < walk->lowest ||
        (bottom <= VARIANT_REACH && top >= -VARIANT_REACH))
        return false;
    walk->end = bottom + ones;
    return true;
}

void KERNEL(take_walk)(struct bit_stream stream, struct walk *walk)
{
    struct walker walker = {0};
    for (size_t at = 0; at < stream.length; at += 64) {
        uint64_t word = peek(stream.bytes, at);
        size_t count = size_min(64, stream.length - at);
        if (leap(&walker.walk, word, count))
            continue;
        for (size_t done = 0; done < count; done += 16)
            if (!leap(&walker.walk, word << done, size_min(16, count - done)))
                step_bit_by_bit(&walker, word << done, size_min(16, count - done));
    }
    if (walker.walk.end != 0)
        end_cycle(&walker);
    *walk = walker.walk;
}
