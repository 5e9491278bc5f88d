/*
 * false_alarms nist|gmt BITS POOL SIZE...: examines POOL streams from the standard input, deals
 * them into runs of each SIZE, and prints how many of those each rule fails.
 */
#include "summary.h"
#include "workers.h"

#include <stdlib.h>
#include <string.h>

static struct p_values examine_input(const struct battery *battery, uint64_t streams)
{
    static uint8_t chunk[1 << 16];
    struct analysis *analysis = analysis_start(battery, processor_count(), streams);
    for (uint64_t bits = 0;
         bits < streams * battery->parameters.bits && fread(chunk, sizeof chunk, 1, stdin);
         bits += 8 * sizeof chunk)
        analysis_add(analysis, chunk, 8 * sizeof chunk);
    return analysis_finish(analysis);
}

static void count_alarms(const struct battery *battery, const struct p_values *pool, size_t size)
{
    static struct summary summary;
    size_t failed[RULES] = {0};
    for (size_t first = 0; first + size <= pool->streams; first += size) {
        summarise(battery, &(struct p_values){size, pool->rows, pool->values + first * pool->rows},
                  size, &summary);
        for (enum rule rule = 0; rule < RULES; rule++) {
            size_t row = 0;
            while (row < battery->row_count && !summary.rows[row].finding.fails[rule])
                row++;
            failed[rule] += row < battery->row_count;
        }
    }
    printf("%zu runs of %zu x %ju bits: ", pool->streams / size, size,
           (uintmax_t)battery->parameters.bits);
    if (battery->kind == BATTERY_GMT)
        printf("the rule of GM/T 0005 fails %zu\n", failed[RULE_GMT]);
    else
        printf("the calibrated rule fails %zu, and the NIST rule %zu\n", failed[RULE_CALIBRATED],
               failed[RULE_NIST]);
}

int main(int argc, char **argv)
{
    struct parameters parameters = DEFAULT_PARAMETERS;
    struct battery battery;
    uint64_t number = 0;
    if (argc < 5 || !string_to_number(argv[2], LEAST_BITS, MOST_BITS, &parameters.bits) ||
        !string_to_number(argv[3], 1, UINT32_MAX, &number))
        return 2;
    battery_init(&battery, &parameters);
    if (strcmp(argv[1], "gmt") == 0 && !battery_init_gmt(&battery, parameters.bits))
        return 2;
    struct p_values pool = examine_input(&battery, number);
    for (int i = 4; i < argc && string_to_number(argv[i], 1, UINT32_MAX, &number); i++)
        count_alarms(&battery, &pool, number);
    free(pool.values);
    return 0;
}
