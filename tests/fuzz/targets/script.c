/* A script of APDUs. */
#include "script.h"
#include "fuzz_target.h"
#include "hex.h"

#include <stdlib.h>
#include <string.h>

static void print_sample(FILE *out, struct prng *prng)
{
    static const char *const endings[] = {
        "\n",
        " = 9000\n",
        " SW=0x9000 // note\n",
        " (9000, 61xx) /* a\nb */\n",
        " *6F*9000\n/atr\n",
        " -> 63Cx ；注\r\n",
        "\n< xx xx 90 00\nRESET\n",
        " \\\n 00 ＝ \"6700\" # joined\n",
    };
    for (size_t commands = 1 + random_below(prng, 5); commands > 0; commands--) {
        print_random_hex(out, prng, APDU_HEADER + random_below(prng, 20));
        fputs(RANDOM_ITEM(prng, endings), out);
    }
}

static char *plain_form(const struct script *script)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    for (const struct script_step *step = script->steps; step < script->steps + script->count;
         step++) {
        char digits[2 * APDU_MAX_COMMAND + 1];
        insist(step->length == 0 ? !step->expected
                                 : step->length >= APDU_HEADER && step->length <= APDU_MAX_COMMAND,
               "a step is a reset or a whole command");
        hex_encode(step->command, step->length, digits);
        fprintf(out, "%s\n", step->length ? digits : "reset");
        if (step->expected)
            fprintf(out, "< %s\n", step->expected);
    }
    return string_stream_close(&text);
}

/* The script's plain form, or NULL. */
static char *read_script(const char *text)
{
    struct script script;
    struct problem problem = {""};
    bool read = insist_on_reason(script_parse(text, &script, &problem), &problem, ": ");
    char *plain = read ? plain_form(&script) : NULL;
    script_free(&script);
    return plain;
}

static bool accepts(struct input input)
{
    char *text = input_text(input);
    char *plain = text ? read_script(text) : NULL;
    char *again = plain ? read_script(plain) : NULL;
    bool read = plain != NULL;
    insist(!plain || (again && strcmp(plain, again) == 0),
           "a script reads the same in its plain form");
    free(again);
    free(plain);
    free(text);
    return read;
}

const struct fuzz_target script_target = {"script", print_sample, accepts, 1000};
