#include "files.h"
#include "summary.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct tables {
    const struct battery *battery;
    const struct p_values *p_values;
    const struct summary *summary;
};

/* Six decimals, without printf: there are 188 for each stream. */
static char *put_p_value(char *out, double p)
{
    if (p == NOT_APPLICABLE)
        return stpcpy(out, "n/a");
    long millionths = lrint(p * 1e6);
    for (int place = 7; place >= 2; place--, millionths /= 10)
        out[place] = (char)('0' + millionths % 10);
    out[0] = (char)('0' + millionths);
    out[1] = '.';
    out[8] = '\0';
    return out + 8;
}

static void print_p_values(FILE *out, const void *context)
{
    const struct tables *tables = context;
    const double *p = tables->p_values->values;
    fputs("stream\ttest\tindex\tp_value\n", out);
    for (size_t stream = 1; stream <= tables->p_values->streams; stream++) {
        char line[96];
        char *start = line + sprintf(line, "%zu\t", stream);
        for (const struct battery_row *row = tables->battery->rows;
             row < tables->battery->rows + tables->battery->row_count; row++) {
            char *end = stpcpy(
                stpcpy(stpcpy(stpcpy(start, random_test_id(row->test)), "\t"), row->index), "\t");
            end = stpcpy(put_p_value(end, *p++), "\n");
            fwrite(line, 1, (size_t)(end - line), out);
        }
    }
}

static const char *finding(const struct row_summary *row, enum rule rule)
{
    if (!row->judged)
        return row->total ? VERBATIM("not judged") : "n/a";
    return row->fails[rule] ? "fail" : "pass";
}

static void print_summary(FILE *out, const void *context)
{
    const struct tables *tables = context;
    fputs("test\tindex\tC1\tC2\tC3\tC4\tC5\tC6\tC7\tC8\tC9\tC10\tuniformity_"
          "p\tpassed\ttotal\tcalibrated\tnist\n",
          out);
    for (size_t i = 0; i < tables->battery->row_count; i++) {
        const struct row_summary *row = &tables->summary->rows[i];
        char uniformity[16];
        fprintf(out, "%s\t%s", random_test_id(tables->battery->rows[i].test),
                tables->battery->rows[i].index);
        for (size_t bin = 0; bin < P_VALUE_BINS; bin++)
            fprintf(out, "\t%" PRIu64, row->bins[bin]);
        put_p_value(uniformity, row->uniformity);
        fprintf(out, "\t%s\t%" PRIu64 "\t%" PRIu64 "\t%s\t%s\n", uniformity, row->passed,
                row->total, finding(row, RULE_CALIBRATED), finding(row, RULE_NIST));
    }
}

bool write_tables(const struct battery *battery, const struct p_values *p_values,
                  const struct summary *summary, const char *folder, struct problem *problem)
{
    struct tables tables = {battery, p_values, summary};
    char *paths[] = {path_join(folder, "pvalues.tsv"), path_join(folder, "summary.tsv")};
    bool written = file_print(paths[0], FILE_PUBLIC, print_p_values, &tables, problem) &&
                   file_print(paths[1], FILE_PUBLIC, print_summary, &tables, problem);
    free(paths[0]);
    free(paths[1]);
    return written;
}
