#include "health_reference.h"

#include "card/card.h"
#include "emulator.h"
#include "sam.h"

static size_t transmit(void *emulator, const uint8_t *command, size_t length, uint8_t *answer)
{
    return emulator_transmit(emulator, command, length, answer);
}

static bool power_up(void *emulator, bool warm)
{
    return emulator_power_up(emulator, warm);
}

static const struct atr *atr_of(const void *emulator)
{
    return emulator_atr(emulator);
}

static void free_card(void *emulator)
{
    emulator_free(emulator);
}

static void reissue(void *emulator)
{
    emulator_reissue(emulator);
}

static void cut_next_command(void *emulator, unsigned step)
{
    emulator_cut_next_command(emulator, step);
}

static void cut_next_power_up(void *emulator, unsigned step)
{
    emulator_cut_next_power_up(emulator, step);
}

static char *profile_of(const void *emulator)
{
    return variant_profile(emulator_card(emulator)->traits);
}

struct chip emulator_chip(struct emulator *emulator)
{
    static const struct chip_operations operations = {
        transmit,         power_up,          atr_of,      free_card, reissue,
        cut_next_command, cut_next_power_up, cut_explain, profile_of};
    return (struct chip){&operations, emulator};
}

static bool issue(const struct reference_options *options, uint64_t seed, struct chip *chip,
                  struct problem *problem)
{
    struct emulator_options card = {.seed = seed};
    for (size_t i = 0; i < options->variants.count; i++) {
        const struct variant *variant = variant_find(options->variants.items[i], problem);
        if (!variant)
            return false;
        card.traits |= variant->traits;
    }
    card.fault = options->fault ? fault_find(options->fault, problem) : NULL;
    if (options->fault && !card.fault)
        return false;
    *chip = emulator_chip(emulator_new(&card));
    return true;
}

static struct named_fault name_fault(size_t index)
{
    const struct fault *fault = fault_at(index);
    return (struct named_fault){fault->name, fault->description, fault->cases, fault->wide,
                                fault->by_rule};
}

static struct named_variant name_variant(size_t index)
{
    const struct variant *variant = variant_at(index);
    return (struct named_variant){variant->name, variant->description, variant->reading};
}

static size_t transmit_to_sam(void *sam, const uint8_t *command, size_t length, uint8_t *answer)
{
    return sam_transmit(sam, command, length, answer);
}

static bool power_sam_up(void *sam, bool warm)
{
    (void)warm;
    sam_reset(sam);
    return true;
}

static const struct atr *atr_of_sam(const void *sam)
{
    (void)sam;
    return sam_atr();
}

static void free_sam(void *sam)
{
    sam_free(sam);
}

static struct chip issue_sam(bool for_reading)
{
    static const struct chip_operations operations = {transmit_to_sam, power_sam_up, atr_of_sam,
                                                      .free = free_sam};
    return (struct chip){&operations, sam_new(for_reading)};
}

const struct reference_card health_reference_card = {
    .issue = issue,
    .fault_count = fault_count,
    .fault_at = name_fault,
    .variant_count = variant_count,
    .variant_at = name_variant,
    .is_named_by = emulator_is_named_by,
    .issue_sam = issue_sam,
    .sam_pin = REFERENCE_SAM_PIN,
};
