#include "html_report.h"

#include "files.h"
#include "html/markup.h"
#include "language.h"

struct samples {
    const struct results *items;
    size_t count;
};

static void print_page(FILE *out, const void *context)
{
    const struct samples *samples = context;
    put(out, "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>rhctest</title>\n");
    for (const struct results *s = samples->items; s < samples->items + samples->count; s++) {
        put(out, "<h1>%s</h1>\n<table>\n", s->facts[FACT_SAMPLE]);
        for (const struct case_result *c = s->cases; c < s->cases + s->count; c++)
            put(out, "<tr><td>%s<td>%s<td>%s<td>%s\n", c->id, words(c->title, c->title_zh),
                verdict_name(c->outcome.verdict), c->outcome.message);
        put(out, "</table>\n");
    }
}

bool html_report_write(const struct results *samples, size_t count, const char *path,
                       struct problem *problem)
{
    return file_print(path, FILE_PUBLIC, print_page, &(struct samples){samples, count}, problem);
}
