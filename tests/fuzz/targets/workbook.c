/* The XML of a workbook's sheet and styles. It is zipped here, as no mutation survives a CRC. */
#include "fuzz_target.h"
#include "measurements.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

/* One part serves as the workbook, its strings, its styles and its sheet. */
static const char links[] = "<Relationships>"
                            "<Relationship Type='officeDocument' Target='a'/>"
                            "<Relationship Type='sharedStrings' Target='a'/>"
                            "<Relationship Type='styles' Target='a'/>"
                            "<Relationship Type='worksheet' Target='a' Id='1'/>"
                            "</Relationships>";

static void print_sample(FILE *out, struct prng *prng)
{
    static const char *const values[] = {
        "<c><v>1E-3</v></c>",
        "<c s='0'><f>A1</f><v>46000.5</v></c>",
        "<c r='B2' t='s'><v>0</v></c>",
        "<c t='inlineStr'><is><r><t>_xD83D__xDE00_</t></r><rPh><t>a</t></rPh></is></c>",
    };
    static const char *const codes[] = {"0.0\"mm\"", "[h]:mm", "yyyy\\-m", "0%;General"};
    fprintf(out,
            "<workbook><sheets><sheet name='A' id='1'/></sheets><sst><si><t>Key</t></si></sst>"
            "<numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>"
            "<cellXfs><xf numFmtId='164'/></cellXfs><sheetData><row><c t='s'><v>0</v></c>"
            "<c t='str'><v>Value</v></c><c t='str'><v>Verdict</v></c></row>"
            "<row r='2'><c t='str'><v>4.2.1-2</v></c>%s<c t='str'><v>合格</v></c></row></sheetData>"
            "<mergeCells><mergeCell ref='C2:D3'/></mergeCells></workbook>",
            RANDOM_ITEM(prng, codes), RANDOM_ITEM(prng, values));
}

static void add_part(zip_t *zip, const char *name, const void *bytes, size_t length)
{
    zip_int64_t index = zip_file_add(zip, name, zip_source_buffer(zip, bytes, length, 0), 0);
    insist(index >= 0 && zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0) == 0,
           "a part can be added");
}

static bool accepts(struct input input)
{
    zip_t *zip = zip_open(scratch_path(), ZIP_CREATE | ZIP_TRUNCATE, NULL);
    insist(zip != NULL, "the workbook can be made");
    add_part(zip, "_rels/.rels", links, strlen(links));
    add_part(zip, "_rels/a.rels", links, strlen(links));
    add_part(zip, "a", input.bytes, input.length);
    insist(zip_close(zip) == 0, "the workbook can be written");
    struct results results = {0};
    struct problem problem = {""};
    bool read = insist_on_reason(measurements_read(scratch_path(), &results, &problem), &problem,
                                 scratch_path());
    insist(read == (results.count > 0), "a workbook gives results, unless it is refused");
    results_free(&results);
    return read;
}

const struct fuzz_target workbook_target = {"workbook", print_sample, accepts, 60};
