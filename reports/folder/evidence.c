#include "evidence.h"

#include "file_digest.h"
#include "files.h"

#include <stdlib.h>
#include <string.h>

void add_evidence(struct results *results, const char *path)
{
    char *digest = file_size(path) > 0 ? file_digest(path) : NULL;
    if (digest)
        string_list_addf(&results->evidence, "%s  %s", digest, path_name(path));
    free(digest);
}

static void add_from(struct results *results, const char *folder, const char *name)
{
    char *path = path_join(folder, name);
    add_evidence(results, path);
    free(path);
}

void add_table_evidence(struct results *results, const char *folder)
{
    add_from(results, folder, "pvalues.tsv");
    add_from(results, folder, "summary.tsv");
}

void add_run_evidence(struct results *results, const char *folder)
{
    add_from(results, folder, "trace.log");
    add_from(results, folder, "trace.pcapng");
    if (suite_totals(results, "randomness").apdus + suite_totals(results, "gmt").apdus == 0)
        return;
    add_from(results, folder, "random.bin");
    add_table_evidence(results, folder);
    add_from(results, folder, "gmt-pvalues.tsv");
    add_from(results, folder, "gmt-summary.tsv");
}
