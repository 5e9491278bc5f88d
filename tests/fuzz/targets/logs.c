/* A recorded log in each format, and the model behind its readers. */
#include "family.h"
#include "fuzz_target.h"
#include "log_findings.h"
#include "portable.h"
#include "profile.h"

#include <stdlib.h>

struct style {
    const char *command, *answer, *answer_end, *reset;
};

static void print_bytes(FILE *out, const char *start, const char *digits)
{
    fputs(start, out);
    for (; *digits; digits += 2)
        fprintf(out, "%.2s ", digits);
}

static void print_exchange(FILE *out, const struct style *style, const char *command,
                           const char *answer)
{
    print_bytes(out, style->command, command);
    fputc('\n', out);
    print_bytes(out, style->answer, answer);
    fputs(style->answer_end, out);
}

/* No good card answers so, but each is a sound log, and takes the model to odd states. */
static void print_sample(FILE *out, struct prng *prng)
{
    static const struct style styles[] = {
        {"> ", "< ", "\n", "-- power cycle, ATR 3B00\n"},
        {"> ", "< ", ": Text.\r\n", "reset\n> RESET\n< OK: 3B 00\n"},
        {"00000012 APDU: ", "00000345 SW: ", "\n", "00900000 a pause\n"},
        {"1 [7] APDU: ", "2 [7] IFDHTransmitToICC() (lun: 0)\n3 [7] SW: ", "\n",
         "4 [7] action: Reset, (lun: 0)\n"},
    };
    static const char *const commands[] = {
        "00A40000023F00",     "00A4000002DDF1",
        "00A4000002DF01",     "00A4000002DF03",
        "00A4000002EF05",     "00A4000002EF07",
        "00A4000002EE01",     "00A4000002ED01",
        "00B2010400",         "00B2FF0003",
        "00B0000000",         "00B00C0110",
        "00D6000102AABB",     "04D600000401020304",
        "00DC0104030101AA",   "00DC000301AA",
        "0084000008",         "841E00000401020304",
        "841800000401020304", "841600000401020304",
        "00C0000000",         "00C0000003",
        "84D201040401020304", "80FA000000",
        "FFCA000000",         "00820001110102030405060708010203040506070801",
    };
    static const char *const answers[] = {
        "9000", "9000", "9000",     "01017B9000", "01020304050607089000",
        "6103", "6C03", "6283",     "6982",       "6986",
        "6988", "63C2", "01016982", "6A81",       "9303",
        "6A88",
    };
    const struct style *style = &RANDOM_ITEM(prng, styles);
    print_exchange(out, style, "00A4000002DDF1", "9000");
    for (size_t left = random_below(prng, 30); left > 0; left--) {
        if (random_below(prng, 10) == 0)
            fputs(style->reset, out);
        print_exchange(out, style, RANDOM_ITEM(prng, commands), RANDOM_ITEM(prng, answers));
    }
}

static void insist_on_findings(const struct log_findings *findings, size_t lines)
{
    uint64_t breaches = 0;
    for (size_t i = 0; i < MOST_LOG_RULES; i++) {
        const struct rule_findings *rule = &findings->tally.rules[i];
        breaches += rule->breaches;
        insist((rule->breaches > 0) == (rule->first.step != NULL), "a breach is described");
        for (size_t j = 0; j < size_min(rule->breaches, MOST_LISTED_LINES); j++)
            insist(rule->lines[j] > (j ? rule->lines[j - 1] : 0) && rule->lines[j] <= lines,
                   "the breaches are in lines of the log, and in order");
    }
    insist(breaches <= findings->tally.judged, "an exchange breaks one rule at most");
    insist(findings->tally.judged + findings->tally.unjudged + findings->foreign <=
               findings->facts.commands,
           "no command counts twice");
}

static bool accepts(struct input input)
{
    struct profile profile;
    struct log_findings findings;
    struct problem problem = {""};
    size_t lines = 1;
    FILE *file = input.length ? stream_of_bytes(input.bytes, input.length) : NULL;
    if (!file)
        return false;
    for (size_t i = 0; i < input.length; i++)
        lines += input.bytes[i] == '\n' || input.bytes[i] == '\r';
    profile_init(&profile, family_default());
    bool read = log_examine(file, profile.family->log_judge, &profile.catalog, &findings, &problem);
    if (insist_on_reason(read, &problem, NULL))
        insist_on_findings(&findings, lines);
    log_findings_free(&findings);
    profile_free(&profile);
    fclose(file);
    return read;
}

const struct fuzz_target logs_target = {"logs", print_sample, accepts, 200};
