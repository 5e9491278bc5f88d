#include "fuzz_target.h"

#include "families.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const struct fuzz_target *fuzz_target_find(const char *name)
{
    families_register();
    static const struct fuzz_target *const targets[] = {
        &answers_target,  &apdus_target,        &atr_target,       &baseline_target,
        &captures_target, &certificates_target, &details_target,   &logs_target,
        &profile_target,  &results_target,      &script_target,    &smartcos_apdus_target,
        &tlv_target,      &workbook_target,     &worksheet_target,
    };
    struct nearest_name nearest = {.word = name};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        if (strcmp(targets[i]->name, name) == 0)
            return targets[i];
        nearest_name_offer(&nearest, targets[i]->name);
    }
    fprintf(stderr, "unknown target '%s'; the nearest is %s\n", name, nearest.name);
    exit(2);
}

void abort_for(const char *property)
{
    fprintf(stderr, "This property does not hold: %s\n", property);
    abort();
}

bool insist_on_reason(bool accepted, const struct problem *problem, const char *place)
{
    insist(accepted || problem->text[0], "a refusal has a reason");
    insist(accepted || !place || strstr(problem->text, place), "a refusal names its place");
    return accepted;
}

struct input input_take(struct input *input, size_t length)
{
    struct input taken = {input->bytes, size_min(length, input->length)};
    input->bytes += taken.length;
    input->length -= taken.length;
    return taken;
}

uint8_t input_byte(struct input *input)
{
    return input->length ? input_take(input, 1).bytes[0] : 0;
}

uint16_t input_word(struct input *input)
{
    unsigned high = input_byte(input);
    return (uint16_t)(high << 8 | input_byte(input));
}

char *input_text(struct input input)
{
    struct problem problem = {""};
    char *text = text_decode(input.bytes, input.length, &problem);
    if (insist_on_reason(text != NULL, &problem, "line "))
        insist(!strchr(text, '\r'), "decoded lines end in LF");
    return text;
}

size_t random_below(struct prng *prng, size_t bound)
{
    return (size_t)(prng_next(prng) % bound);
}

void print_random_bytes(FILE *out, struct prng *prng, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fputc((int)random_below(prng, 256), out);
}

void print_random_hex(FILE *out, struct prng *prng, size_t bytes)
{
    static const char *const gaps[] = {"", " ", ":"};
    const char *gap = RANDOM_ITEM(prng, gaps);
    for (size_t i = 0; i < bytes; i++)
        fprintf(out, "%s%02zX", i ? gap : "", random_below(prng, 256));
}

static char *scratch;

static void remove_scratch(void)
{
    remove(scratch);
    free(scratch);
}

const char *scratch_path(void)
{
    if (!scratch) {
        scratch = string_format("scratch-%ld", (long)getpid());
        atexit(remove_scratch);
    }
    return scratch;
}
