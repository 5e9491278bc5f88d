/* A profile. It is only read: no command in it runs, and no target is opened. */
#include "profile.h"
#include "des.h"
#include "fuzz_target.h"
#include "ini_file.h"
#include "key_table.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void print_health_sample(FILE *out, struct prng *prng)
{
    static const char *const equals[] = {"=", " = ", "＝", "\t: "};
    static const char *const parts[] = {
        "[card]\nname = \"样卡; 7\" ；a remark\ncard_factor = 00:81:86:6b 00 00 10 15\n",
        "  [ SAM ]\ntarget = tcp:127.0.0.1:4000\nversions = 01, 02\n",
        "【rig】\nrestore = a; b 'c ; d' # e\ntear = manual\ntear_recovery = f\n",
        "[rig]\nsteps = ２０\npulls = 3\ntimeout = 9\n",
        "[key-ids]\nRK1_DF01 = 0x8c\n[key-levels]\ndefault = 0\nrk1_df02 = 2\n",
        "[limits]\r\nread_ms = 100\r\nwrite_ms = '200'\r\n",
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        fputs(random_below(prng, 2) ? parts[i] : "; nothing\n", out);
    fputs("[keys]\nprovider = software\n", out);
    for (int version = 1; version <= 2; version++) {
        fprintf(out, "%s.%02d",
                health_card_keys.keys[random_below(prng, health_card_keys.count)].name, version);
        fputs(RANDOM_ITEM(prng, equals), out);
        print_random_hex(out, prng, SM4_KEY);
        fputc('\n', out);
    }
}

static void print_smartcos_sample(FILE *out, struct prng *prng)
{
    static const char *const answers[] = {"yes", "NO", "是", "否", "ｔｒｕｅ", "'false'"};
    fprintf(out, "[rig]\nrestore = a\n[card]\nerase = %s\nfamily = SmartCOS\n[keys]\ntransport = ",
            RANDOM_ITEM(prng, answers));
    print_random_hex(out, prng, DES_KEY);
    fputc('\n', out);
}

static void print_sample(FILE *out, struct prng *prng)
{
    (random_below(prng, 4) ? print_health_sample : print_smartcos_sample)(out, prng);
}

static bool note_key_file(void *found, const struct ini_entry *entry, struct problem *problem)
{
    (void)problem;
    *(bool *)found |= entry->name && strcasecmp(entry->name, "file") == 0;
    return true;
}

/* Such a profile would have any file of this machine read. */
static bool names_key_file(const char *text)
{
    bool found = false;
    ini_read_text(text, "p.ini", note_key_file, &found, &(struct problem){""});
    return found;
}

static bool read_profile(const char *text, struct fingerprint *fingerprint)
{
    struct profile profile;
    struct problem problem = {""};
    profile_init(&profile, profile_family(text));
    bool read = profile_read_text(&profile, text, "p.ini", &problem);
    *fingerprint = profile_fingerprint(&profile);
    profile_free(&profile);
    return insist_on_reason(read, &problem, "p.ini:");
}

static char *as_notepad_saves(const char *text)
{
    struct string_stream saved;
    FILE *out = string_stream_open(&saved);
    fputs("\uFEFF; saved again\r\n", out);
    for (; *text; text++)
        fprintf(out, "%s%c", *text == '\n' ? "\r" : "", *text);
    string_stream_close(&saved);
    char *decoded = input_text((struct input){(uint8_t *)saved.text, saved.length});
    free(saved.text);
    return decoded;
}

static bool accepts(struct input input)
{
    struct fingerprint first;
    struct fingerprint second;
    char *text = input_text(input);
    bool read = text && !names_key_file(text) && read_profile(text, &first);
    if (read) {
        char *saved = as_notepad_saves(text);
        insist(saved && read_profile(saved, &second) && strcmp(first.digest, second.digest) == 0 &&
                   strcmp(first.key_check, second.key_check) == 0,
               "a profile reads the same with a BOM and CRLF");
        free(saved);
    }
    free(text);
    return read;
}

const struct fuzz_target profile_target = {"profile", print_sample, accepts, 500};
