#include "inspection.h"

#include "care.h"
#include "contents.h"
#include "hex.h"
#include "names.h"
#include "say.h"
#include "state.h"
#include "survey.h"
#include "values.h"
#include "visits.h"

struct inspection {
    struct terminal *t;
    struct printer printer;
    struct trial trial;
    bool uses_keys;
    struct problem *problem; /* the first */
};

static void print_makers(const struct terminal *t, FILE *out)
{
    const struct channel *channel = t->channel;
    struct atr_facts facts;
    char atr[2 * ATR_MAX + 1];
    hex_encode(channel->atr.bytes, channel->atr.length, atr);
    say(out, _("ATR: %s\n"), atr);
    if (historical_bytes_of(t, &facts) && facts.historical_length >= FACTOR_LENGTH)
        say(out, _("芯片商 Chip maker: %s\n卡商 Card maker: %s\n序列号 Serial: %s\n"),
            hex_excerpt(facts.historical, 2).text, hex_excerpt(facts.historical + 2, 2).text,
            hex_excerpt(facts.historical + 4, 4).text);
    else if (facts.looks_like_type_b)
        say(out, _("The reader made it up for a type B card: it names no maker or serial.\n"));
    else
        say(out, _("It has too few historical bytes to name the makers and the serial.\n"));
}

/* Each step has a fresh trial, so that one file that cannot be read hides no other. */
static bool step_worked(struct inspection *inspection)
{
    struct outcome *outcome = &inspection->trial.outcome;
    bool worked = !inspection->trial.stopped;
    if (!worked) {
        say(inspection->printer.out, _("    not read: %s\n"), outcome->message);
        if (!inspection->problem->text[0])
            problem_set(inspection->problem, "%s", outcome->message);
    }
    outcome_free(outcome);
    inspection->trial = (struct trial){0};
    return worked;
}

static bool is_free_visit(const struct terminal *t, enum ef file)
{
    FOR_EACH_EF (index, INDEX_FILES & t->ledger.read_files)
        for (size_t i = 0; i < last_read(t, index)->size; i++)
            if (visit_file(index, i + 1) == file)
                return last_read(t, index)->records[i].bytes[0] == MARK_FREE;
    return false;
}

static void inspect_file(struct inspection *inspection, enum ef file)
{
    struct terminal *t = inspection->t;
    FILE *out = inspection->printer.out;
    enum key key = efs[file].read_key;
    say(out, "  %04X %s%s\n", efs[file].fid, ef_title(file),
        is_free_visit(t, file) ? _(": 空 free") : "");
    if (key != NO_KEY &&
        (!inspection->uses_keys || !keyring_has(t->keys, key, FIRST_KEY_VERSION))) {
        say(out, _("    not read: it needs %s\n"), key_name(key));
    } else if (!is_free_visit(t, file)) {
        const struct image *image = read_file(t, file);
        if (step_worked(inspection))
            print_image(&inspection->printer, image);
    }
}

bool inspect_card(const struct bench *bench, bool shows_holder, FILE *out, struct problem *problem)
{
    struct results unreported = {0};
    struct inspection inspection = {
        health_terminal.open(bench, &unreported), {out, shows_holder, NULL}, .problem = problem};
    struct terminal *t = inspection.t;
    problem->text[0] = '\0';

    inspection.uses_keys = health_terminal.prepare(
        t, &(struct test_case){"inspection", .keys = READ_KEYS}, &inspection.trial, problem);
    print_makers(t, out);
    inspection.uses_keys &= step_worked(&inspection);
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        bool unusable = t->ledger.unusable[MF] || t->ledger.unusable[df];
        say(out, "\n%s %s%s\n", dfs[df].name, df_title(df), unusable ? _(": 已锁定 locked") : "");
        FOR_EACH_EF (file, unusable || t->channel->broken ? 0 : dfs[df].files)
            inspect_file(&inspection, file);
    }
    if (!shows_holder)
        say(out, _("\n**** is the holder's data, which --show-holder shows.\n"));
    health_terminal.close(t);
    results_free(&unreported);
    return !problem->text[0];
}
