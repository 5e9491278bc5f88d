#include "station.h"

#include "builtin/builtin_link.h"
#include "builtin_rig.h"
#include "command_line.h"
#include "hex.h"
#include "ini_file.h"
#include "prng.h"
#include "profile_rig.h"
#include "run_results.h"
#include "software_keys.h"
#include "text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The profile of the built-in card starts with what its variants change. */
static bool choose_reference_card(struct station *station, struct problem *problem)
{
    const struct reference_options *options = &station->options.reference;
    if (!station_is_builtin(station))
        return (!options->fault && !options->variants.count) ||
               problem_set(problem, _("--fault and --variant change the built-in card only; give "
                                      "them to 'rhctest card' instead"));
    uint64_t seed = station->options.fresh_challenges ? prng_fresh_seed() : station->options.seed;
    if (!station->family->reference->issue(options, seed, &station->chip, problem))
        return false;
    char *text = station->chip.operations->profile(station->chip.state);
    bool read = profile_read_text(&station->profile, text, _("the variant"), problem);
    free(text);
    return read;
}

static bool uses_test_keys(const struct station *station)
{
    return station->profile.key_count == 0 || station_is_builtin(station);
}

static struct keyring *open_software_keys(const struct station *station)
{
    const struct profile *profile = &station->profile;
    struct keyring *keys = software_keys_new(profile->family->keys->software, &profile->catalog);
    if (uses_test_keys(station))
        software_keys_set_test_keys(keys);
    for (size_t i = 0; i < profile->key_count; i++)
        software_keys_set(keys, profile->keys[i].key, profile->keys[i].version,
                          profile->keys[i].value);
    return keys;
}

static struct keyring *open_sam(const struct station *station, struct problem *problem)
{
    const struct profile *profile = &station->profile;
    char pin[LONGEST_PIN + 1];
    struct target target;
    if (!target_parse(profile->sam_target, &target, problem) ||
        !station->options.obtain_pin(pin, problem))
        return NULL;
    struct card_link *link =
        target.kind == TARGET_BUILTIN
            ? builtin_link_adopt(station->family->reference->issue_sam(false),
                                 _("the built-in reference SAM"))
            : target_open(&target, profile->folder, (double)station->options.timeout, problem);
    struct sam_settings settings = {pin, profile->sam_versions, profile->sam_version_count};
    struct keyring *keys =
        link ? profile->family->keys->open_sam(&profile->catalog, link, &settings, problem) : NULL;
    if (!link)
        problem_prefix(problem, _("the SAM: "));
    bytes_wipe(pin, sizeof pin);
    return keys;
}

/* All of the bench that needs no device. */
static void set_up_bench(struct station *station)
{
    const struct profile *profile = &station->profile;
    struct bench *bench = &station->bench;
    station->rig =
        station_is_builtin(station) ? builtin_rig(&station->chip) : profile_rig(&station->profile);
    bench->rig = &station->rig;
    bench->keys =
        profile->uses_sam || station->options.without_keys ? NULL : open_software_keys(station);
    bench->card_factor = profile->has_card_factor ? profile->card_factor : NULL;
    bench->can_erase = station->family->can_erase;
    bench->erases = profile->erases;
    bench->seed = station->options.seed;
    bench->limits = (struct time_limits){profile->read_ms, profile->write_ms};
}

/* The family comes first, as it says what else a profile may hold. */
static bool read_input(struct station *station, const char *profile_text, struct problem *problem)
{
    const struct station_options *options = &station->options;
    station->family = options->family ? options->family : profile_family(profile_text);
    profile_init(&station->profile, station->family);
    return station->family->keys->software->is_available(problem) &&
           target_parse(options->card ? options->card : "builtin", &station->target, problem) &&
           choose_reference_card(station, problem) &&
           (!profile_text ||
            profile_read_file_text(&station->profile, profile_text, options->profile, problem));
}

bool station_prepare(struct station *station, const struct station_options *options,
                     struct problem *problem)
{
    *station = (struct station){.options = *options, .bench.randomness.streams = DEFAULT_STREAMS};
    char *text =
        options->profile ? text_read_file(options->profile, INI_FILE_LIMIT, problem) : NULL;
    bool ready = (text || !options->profile) && read_input(station, text, problem);
    if (text)
        bytes_wipe(text, strlen(text));
    free(text);
    if (ready && station->target.kind == TARGET_PCSC && profile_orders_in_band(&station->profile))
        return problem_set(problem,
                           _("%s: a reader carries no in-band orders; give commands under [rig], "
                             "or an exec:, tcp: or listen: target"),
                           options->profile);
    if (ready)
        set_up_bench(station);
    return ready;
}

/* The card's reader first: a mistake there should not cost a try of the SAM's PIN. */
bool station_connect(struct station *station, struct problem *problem)
{
    struct bench *bench = &station->bench;
    station->link =
        station_is_builtin(station)
            ? builtin_link_open(station->chip, _("the built-in reference card"))
            : target_open(&station->target, ".", (double)station->options.timeout, problem);
    if (!station->link)
        return false;
    station->rig.link = station->link;
    station->trace = trace_new();
    trace_use_vocabulary(station->trace, station->family->scheme->vocabulary);
    bench->channel = channel_new(station->link, station->trace);
    if (station->family->identify)
        bench->channel->identify = station->family->identify;
    bench->channel->takes_any_card = station->family->checks_identity_itself;
    if (!channel_power_cycle(bench->channel))
        return problem_set(problem, _("the card cannot be reset: %s"),
                           bench->channel->problem.text);
    if (!station->profile.uses_sam || station->options.without_keys)
        return true;
    bench->keys = open_sam(station, problem);
    return bench->keys != NULL;
}

static const char *key_source(const struct station *station)
{
    if (station->profile.uses_sam)
        return _("the SAM's");
    const char *label = station->family->keys->software->test_keys_label;
    if (station->profile.key_count == 0)
        return label ? _(label) : _("the built-in test keys");
    return uses_test_keys(station) ? _("the profile's, and else the built-in test keys")
                                   : _("the profile's");
}

void station_describe(const struct station *station, struct results *results)
{
    struct fingerprint fingerprint = profile_fingerprint(&station->profile);
    describe_tool(results);
    results->scheme = station->family->scheme;
    if (station->profile.name)
        results_set_fact(results, FACT_SAMPLE, "%s", station->profile.name);
    if (station->options.build)
        results_set_fact(results, FACT_BUILD, "%s", station->options.build);
    results_set_fact(results, FACT_TARGET, "%s",
                     station->options.card ? station->options.card : "builtin");
    if (!station->options.without_keys)
        results_set_fact(results, FACT_KEYS, "%s", key_source(station));
    results_set_fact(results, FACT_SEED, "%ju", station->options.seed);
    results_set_fact(results, FACT_PROFILE_DIGEST, "%s", fingerprint.digest);
    if (station->profile.key_count)
        results_set_fact(results, FACT_KEY_CHECK, "%s", fingerprint.key_check);
    if (station->options.reference.fault)
        results_set_fact(results, FACT_FAULT, "%s", station->options.reference.fault);
    const struct string_list *variants = &station->options.reference.variants;
    for (size_t i = 0; i < variants->count; i++)
        results_set_fact(results, FACT_VARIANTS, "%s%s%s", i ? results->facts[FACT_VARIANTS] : "",
                         i ? " " : "", variants->items[i]);
    results->reference_card = station_is_builtin(station);
}

/* The reference card takes the public test keys alone, so other keys are for another card. */
static bool has_keys_of_its_own(const struct station *station)
{
    const struct profile *profile = &station->profile;
    if (profile->uses_sam)
        return station->bench.keys && station->bench.keys->certifies;
    for (const struct profile_key *key = profile->keys; key < profile->keys + profile->key_count;
         key++) {
        const struct key_spec *spec = &profile->catalog.keys[key->key];
        uint8_t test_key[LONGEST_KEY];
        profile->family->keys->software->test_key(spec->name, key->version, test_key);
        if (memcmp(test_key, key->value, spec->length) == 0)
            return false;
    }
    return profile->key_count > 0;
}

void station_describe_card(const struct station *station, struct results *results)
{
    const struct channel *channel = station->bench.channel;
    char atr[2 * ATR_MAX + 1];
    hex_encode(channel->atr.bytes, channel->atr.length, atr);
    results_set_fact(results, FACT_READER, "%s", station->link->name);
    if (station->bench.keys)
        results_set_fact(results, FACT_CIPHER, "%s", station->bench.keys->cipher);
    results_set_fact(results, FACT_ATR, "%s", atr);
    results_set_fact(results, FACT_CARD, "%s",
                     station->bench.card_factor
                         ? hex_excerpt(station->bench.card_factor,
                                       station->profile.family->keys->card_factor_length)
                               .text
                         : channel->card);
    results->real_cipher = station->bench.keys && station->bench.keys->certifies;
    results->reference_card |= has_reference_identity(results) && !has_keys_of_its_own(station);
}

void station_review_card(const struct station *station, struct results *results)
{
    const struct atr *atr = &station->bench.channel->atr;
    results->reference_card |= station->family->reference->is_named_by(atr->bytes, atr->length) &&
                               !has_keys_of_its_own(station);
}

char *station_command_line(const struct station *station)
{
    const struct station_options *options = &station->options;
    struct string_stream text;
    FILE *line = string_stream_open(&text);
    put_shell_option(line, "family",
                     station->family == family_default() ? NULL : station->family->scheme->family);
    put_shell_option(line, "card", options->card);
    put_shell_option(line, "profile", options->profile);
    put_shell_option(line, "build", options->build);
    put_shell_option(line, "fault", options->reference.fault);
    for (size_t i = 0; i < options->reference.variants.count; i++)
        put_shell_option(line, "variant", options->reference.variants.items[i]);
    if (options->seed != DEFAULT_SEED)
        fprintf(line, " --seed %" PRIu64, options->seed);
    if (options->timeout != DEFAULT_TIMEOUT_SECONDS)
        fprintf(line, " --timeout %" PRIu64, options->timeout);
    if (station->bench.trust_card)
        fputs(" --trust-card", line);
    return string_stream_close(&text);
}

void station_close(struct station *station)
{
    free(station->bench.channel);
    keyring_close(station->bench.keys);
    link_close(station->link);
    chip_free(station->chip);
    profile_free(&station->profile);
    trace_free(station->trace);
}
