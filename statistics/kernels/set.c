#include "set.h"

#define QUOTE_NOW(name) #name
#define QUOTE(name) QUOTE_NOW(name)

extern const struct kernels KERNEL(kernels);

const struct kernels KERNEL(kernels) = {
    .name = QUOTE(KERNEL_SET),
    .count_differences = KERNEL(count_differences),
    .count_derived_ones = KERNEL(count_derived_ones),
    .count_runs = KERNEL(count_runs),
    .sum_block_excess = KERNEL(sum_block_excess),
    .count_longest_runs = KERNEL(count_longest_runs),
    .count_overlapping = KERNEL(count_overlapping),
    .count_ranks = KERNEL(count_ranks),
    .take_walk = KERNEL(take_walk),
    .count_patterns = KERNEL(count_patterns),
    .shorten_patterns = KERNEL(shorten_patterns),
    .sum_squares = KERNEL(sum_squares),
    .count_complexities = KERNEL(count_complexities),
    .spread_signs = KERNEL(spread_signs),
    .count_low_peaks = KERNEL(count_low_peaks),
    .gather_columns = KERNEL(gather_columns),
    .turn_columns = KERNEL(turn_columns),
    .survey_peaks = KERNEL(survey_peaks),
};
