#include "reference_options.h"

bool reference_options_resolve(const struct reference_options *options,
                               struct emulator_options *card, struct problem *problem)
{
    for (size_t i = 0; i < options->variants.count; i++) {
        const struct variant *variant = variant_find(options->variants.items[i], problem);
        if (!variant)
            return false;
        card->traits |= variant->traits;
    }
    card->fault = options->fault ? fault_find(options->fault, problem) : NULL;
    return card->fault || !options->fault;
}
