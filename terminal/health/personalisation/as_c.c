/* The test card as a C99 header. It is ASCII, so that a compiler reads it in any code page. */
#include "hex.h"
#include "issued_card.h"
#include "record_format.h"
#include "specimen.h"

#include <ctype.h>

extern const char test_card_types[]; /* as_c_types.txt */

enum { BYTES_IN_A_LINE = 16 };

static void put_bytes(FILE *out, const void *bytes, size_t length, const char *indent)
{
    for (size_t i = 0; i < length; i++) {
        if (i % BYTES_IN_A_LINE != 0)
            fputs(", ", out);
        else if (i > 0)
            fprintf(out, ",\n%s", indent);
        fprintf(out, "0x%02X", ((const uint8_t *)bytes)[i]);
    }
}

/* C99 has no empty braces. */
static void put_counted_bytes(FILE *out, const void *bytes, size_t length)
{
    fprintf(out, ",\n     %zu, {%s", length, length ? "" : "0");
    put_bytes(out, bytes, length, "          ");
    fputc('}', out);
}

static void put_constant(FILE *out, const char *word)
{
    fputs(" RHC_", out);
    for (; *word; word++)
        fputc(toupper((unsigned char)*word), out);
    fputc(',', out);
}

static void put_key(FILE *out, enum key key, const char *if_none)
{
    if (key == NO_KEY)
        put_constant(out, if_none);
    else
        fprintf(out, " RHC_KEY_%s,", key_name(key));
}

static size_t size_of(enum ef file)
{
    size_t size = ef_is(file, BINARY_FILES) ? efs[file].length : 0;
    for (size_t number = 1; number <= efs[file].records; number++)
        size += record_length(file, number);
    return size;
}

/* For EF_COUNT, the size of all. */
static size_t offset_of(enum ef file)
{
    size_t offset = 0;
    FOR_EACH_EF (earlier, ONLY(file) - 1)
        offset += size_of(earlier);
    return offset;
}

static void put_names(FILE *out)
{
    fputs(VERBATIM("/* Places in rhc_dfs, rhc_efs and rhc_keys. */\nenum {\n"), out);
    FOR_EACH_DF (df, ALL_DFS)
        fprintf(out, "    RHC_DF_%s,\n", dfs[df].name);
    fputs("    RHC_DF_COUNT\n};\nenum {\n", out);
    FOR_EACH_EF (file, ALL_FILES)
        fprintf(out, "    RHC_EF_%s_%04X,\n", dfs[efs[file].df].name, efs[file].fid);
    fputs("    RHC_EF_COUNT\n};\nenum {\n", out);
    FOR_EACH_KEY (key, ALL_KEYS)
        fprintf(out, "    RHC_KEY_%s,\n", key_name(key));
    fputs("    RHC_KEY_COUNT\n};\n\n", out);
}

static void put_limits(FILE *out)
{
    fprintf(out,
            VERBATIM("enum {\n"
                     "    RHC_FORMAT_VERSION = %d,\n"
                     "    RHC_MAC_TRIES = %d, /* so many wrong MACs lock the application */\n"
                     "    RHC_CARD_BLOCK_KEY = RHC_KEY_%s,\n"
                     "    RHC_MOST_RECORDS = %d,\n"
                     "    RHC_MOST_VERSIONS = %d,\n"
                     "    RHC_TOTAL_SIZE = %zu\n"
                     "};\n\n"),
            PERSONALISATION_FORMAT_VERSION, MAC_ERRORS_THAT_LOCK, key_name(BK_MF), MOST_RECORDS,
            TEST_KEY_VERSIONS, offset_of(EF_COUNT));
}

static void put_dfs(FILE *out)
{
    fputs(VERBATIM("static const struct rhc_df rhc_dfs[RHC_DF_COUNT] = {\n"), out);
    FOR_EACH_DF (df, ALL_DFS) {
        const struct df_spec *spec = &dfs[df];
        uint8_t fci[LONGEST_FCI];
        fprintf(out, "    {\"%s\", 0x%04X, RHC_DF_%s, RHC_KEY_%s, ", spec->name, spec->fid,
                dfs[spec->parent].name, key_name(spec->mac_key));
        if (ONLY(df) & APPLICATIONS)
            fprintf(out, "RHC_KEY_%s", key_name(spec->lock_key));
        else
            fputs("RHC_NOBODY", out);
        put_counted_bytes(out, spec->aid, spec->aid_length);
        put_counted_bytes(out, fci, make_fci(df, fci));
        fputs("},\n", out);
    }
    fputs("};\n\n", out);
}

static void put_files(FILE *out)
{
    fputs(VERBATIM("static const struct rhc_ef rhc_efs[RHC_EF_COUNT] = {\n"), out);
    FOR_EACH_EF (file, ALL_FILES) {
        const struct ef_spec *spec = &efs[file];
        fprintf(out, "    {\"%s\", RHC_DF_%s, 0x%04X, 0,", spec->name, dfs[spec->df].name,
                spec->fid);
        put_constant(out, structure_word(file));
        put_key(out, spec->read_key, "anybody");
        put_key(out, spec->write_key, "nobody");
        put_key(out, erase_key_of(file), "nobody");
        fputs("\n    ", out);
        put_constant(out, messaging_word(file));
        fprintf(out, " %zu, %zu, %zu, {%s", offset_of(file), size_of(file), spec->records,
                spec->records ? "" : "0");
        for (size_t number = 1; number <= spec->records; number++)
            fprintf(out, "%s%zu", number > 1 ? ", " : "", record_length(file, number));
        fputs("}},\n", out);
    }
    fputs("};\n\n", out);
}

static void put_contents(FILE *out)
{
    fputs(VERBATIM("/* What is left out, the binary files, is all 00. */\n"
                   "static const uint8_t rhc_contents[RHC_TOTAL_SIZE] = {\n"),
          out);
    FOR_EACH_EF (file, RECORD_FILES) {
        fprintf(out, "    /* %s */\n    [%zu] =\n", efs[file].name, offset_of(file));
        for (size_t number = 1; number <= efs[file].records; number++) {
            struct record record = specimen_record(file, number);
            fputs("    ", out);
            put_bytes(out, record.bytes, record.length, "        ");
            fputs(",\n", out);
        }
    }
    fputs("};\n\n", out);
}

static void put_keys(FILE *out, const struct key_factors *factors)
{
    fputs(VERBATIM("static const struct rhc_key rhc_keys[RHC_KEY_COUNT] = {\n"), out);
    FOR_EACH_KEY (key, ALL_KEYS) {
        fprintf(out, "    {\"%s\", RHC_DF_%s, 0x%02X,", key_name(key), dfs[key_home(key)].name,
                health_card_keys.keys[key].id);
        put_constant(out, purpose_word(key));
        fprintf(out, " %u, %u, {\n", tries_of(key), versions_of(key));
        for (uint8_t version = FIRST_KEY_VERSION; version <= versions_of(key); version++) {
            uint8_t value[SM4_KEY];
            test_card_key(key, version, factors, value);
            fprintf(out, "        {0x%02X, {", version);
            put_bytes(out, value, sizeof value, "");
            fputs("}},\n", out);
        }
        fputs("    }},\n", out);
    }
    fputs("};\n\n", out);
}

void test_card_print_c(FILE *out, const void *card_factor)
{
    struct key_factors factors = test_card_factors(card_factor);
    char factor[2 * FACTOR_LENGTH + 1];
    hex_encode(factors.card, FACTOR_LENGTH, factor);
    fprintf(out,
            VERBATIM("/*\n * A Residents' Health Card for tests, by: rhctest personalisation "
                     "--card-factor %s\n * %s\n */\n"
                     "#ifndef RHCTEST_PERSONALISATION_H\n#define RHCTEST_PERSONALISATION_H\n\n"
                     "#include <stddef.h>\n#include <stdint.h>\n\n"),
            factor, public_keys_notice);
    put_names(out);
    put_limits(out);
    fputs(test_card_types, out);
    fputs(VERBATIM("\n/* Those of the ATR begin with these, the card factor (part 4, 4). */\n"
                   "static const uint8_t rhc_historical_bytes[] = {"),
          out);
    put_bytes(out, factors.card, FACTOR_LENGTH, "");
    fputs("};\n\n", out);
    put_dfs(out);
    put_files(out);
    put_contents(out);
    put_keys(out, &factors);
    fputs("#endif\n", out);
}
