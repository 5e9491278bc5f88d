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
        return string_put(out, "n/a");
    long millionths = lrint(p * 1e6);
    for (int place = 7; place >= 2; place--, millionths /= 10)
        out[place] = (char)('0' + millionths % 10);
    out[0] = (char)('0' + millionths);
    out[1] = '.';
    out[8] = '\0';
    return out + 8;
}

/* The test and the index. GM/T 0005 has the number of a serial row in its name. */
static char *put_name(char *out, const struct battery *battery, const struct battery_row *row)
{
    out = string_put(out, random_test_id(row->test));
    if (battery->kind == BATTERY_GMT && row->test == TEST_SERIAL)
        *out++ = row->is_second ? '2' : '1';
    return string_put(string_put(out, "\t"), row->index);
}

static void print_p_values(FILE *out, const void *context)
{
    const struct tables *tables = context;
    const struct battery *battery = tables->battery;
    bool has_q = battery->kind == BATTERY_GMT;
    fputs(has_q ? "stream\ttest\tparameter\tp_value\tq_value\n" : "stream\ttest\tindex\tp_value\n",
          out);
    for (size_t stream = 0; stream < tables->p_values->streams; stream++) {
        const double *p = tables->p_values->values + stream * tables->p_values->rows;
        char line[128];
        char *start = line + sprintf(line, "%zu\t", stream + 1);
        for (size_t i = 0; i < battery->row_count; i++) {
            char *end =
                put_p_value(string_put(put_name(start, battery, &battery->rows[i]), "\t"), p[i]);
            if (has_q)
                end = put_p_value(string_put(end, "\t"), p[battery->row_count + i]);
            *end++ = '\n';
            fwrite(line, 1, (size_t)(end - line), out);
        }
    }
}

static const char *finding(const struct row_summary *row, enum rule rule)
{
    if (!row->judged)
        return row->tally.total ? VERBATIM("not judged") : "n/a";
    if (row->finding.fails[rule])
        return "fail";
    return row->missing ? "undecided" : "pass";
}

/* With the figures that each verdict rests on. */
static void print_findings(FILE *out, const struct battery *battery, const struct summary *summary,
                           const struct row_summary *row)
{
    if (battery->kind == BATTERY_GMT) {
        fprintf(out, "\t%s\t%" PRIu64 "\n", finding(row, RULE_GMT), row->least_passed[RULE_GMT]);
        return;
    }
    fprintf(out, "\t%s\t%s", finding(row, RULE_CALIBRATED), finding(row, RULE_NIST));
    if (row->judged)
        fprintf(out, "\t%.3g\t%.3g\t%" PRIu64 "\n", row->finding.evidence, summary->terms.threshold,
                row->least_passed[RULE_NIST]);
    else
        fputs("\tn/a\tn/a\tn/a\n", out);
}

static void print_summary(FILE *out, const void *context)
{
    const struct tables *tables = context;
    const struct battery *battery = tables->battery;
    fputs("test\tindex\tC1\tC2\tC3\tC4\tC5\tC6\tC7\tC8\tC9\tC10\tuniformity_p\tpassed\ttotal\t",
          out);
    fputs(battery->kind == BATTERY_GMT
              ? "gmt\tgmt_least_passed\n"
              : "calibrated\tnist\tcalibrated_p\tcalibrated_least_p\tnist_least_passed\n",
          out);
    for (size_t i = 0; i < battery->row_count; i++) {
        const struct row_summary *row = &tables->summary->rows[i];
        char text[64];
        put_name(text, battery, &battery->rows[i]);
        fputs(text, out);
        for (size_t bin = 0; bin < P_VALUE_BINS; bin++)
            fprintf(out, "\t%" PRIu64, row->tally.bins[bin]);
        put_p_value(text, row->uniformity);
        fprintf(out, "\t%s\t%" PRIu64 "\t%" PRIu64, text, row->tally.passed, row->tally.total);
        print_findings(out, battery, tables->summary, row);
    }
}

static bool write_table(const char *folder, const char *prefix, const char *name,
                        void (*print)(FILE *out, const void *context), const struct tables *tables,
                        struct problem *problem)
{
    char *file = string_format("%s%s", prefix, name);
    char *path = path_join(folder, file);
    bool written = file_print(path, FILE_PUBLIC, print, tables, problem);
    free(file);
    free(path);
    return written;
}

bool write_tables(const struct battery *battery, const struct p_values *p_values,
                  const struct summary *summary, const char *folder, const char *prefix,
                  struct problem *problem)
{
    struct tables tables = {battery, p_values, summary};
    return write_table(folder, prefix, "pvalues.tsv", print_p_values, &tables, problem) &&
           write_table(folder, prefix, "summary.tsv", print_summary, &tables, problem);
}
