#include "workbook.h"

#include "sheet.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINKS = 4096 };

static const uint8_t zip_mark[] = {'P', 'K', 3, 4};
static const uint8_t compound_mark[] = {0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1};

/* A part's relationships. */
struct links {
    const char *owner;
    size_t count;
    struct link {
        struct attribute id, type;
        char *part;
    } * items;
};

struct workbook {
    struct package *package;
    struct links links;
    struct texts texts;
    struct number_formats formats;
    size_t tab_count;
    struct tab {
        struct attribute name, link;
    } * tabs;
};

static bool starts_with(const uint8_t *bytes, size_t length, const uint8_t *mark, size_t size)
{
    return length >= size && memcmp(bytes, mark, size) == 0;
}

bool is_workbook(const uint8_t *bytes, size_t length)
{
    return starts_with(bytes, length, zip_mark, sizeof zip_mark) ||
           starts_with(bytes, length, compound_mark, sizeof compound_mark);
}

/* With its last slash. */
static int folder_length(const char *part)
{
    const char *slash = strrchr(part, '/');
    return slash ? (int)(slash + 1 - part) : 0;
}

static char *resolve(const char *owner, const char *target)
{
    int kept = *target == '/' ? 0 : folder_length(owner);
    for (target += *target == '/'; strncmp(target, "./", 2) == 0 || strncmp(target, "../", 3) == 0;
         target = strchr(target, '/') + 1) {
        if (target[1] != '.' || kept == 0)
            continue;
        for (kept--; kept > 0 && owner[kept - 1] != '/';)
            kept--;
    }
    return string_format("%.*s%s", kept, owner, target);
}

static bool take_link(void *context, const struct element *element)
{
    struct links *links = context;
    if (!element_is(element, "Relationships", "Relationship"))
        return true;
    links->items = room_for_next(links->items, links->count, sizeof *links->items);
    links->items[links->count++] =
        (struct link){element_attribute(element, "Id"), element_attribute(element, "Type"),
                      resolve(links->owner, element_attribute(element, "Target").text)};
    return links->count <= MOST_LINKS;
}

static bool links_read(struct links *links, struct package *package, const char *owner,
                       struct problem *problem)
{
    static const struct part_visitor visitor = {.open = take_link};
    int folder = folder_length(owner);
    char *part = string_format("%.*s_rels/%s.rels", folder, owner, owner + folder);
    links->owner = owner;
    bool read = package_read(package, part, &visitor, links, problem);
    free(part);
    return read;
}

/* Only a type's last word is the same in strict files. A NULL `id` takes any. */
static const char *linked_part(const struct links *links, const char *type, const char *id)
{
    for (size_t i = 0; i < links->count; i++) {
        const struct link *link = &links->items[i];
        if (strcmp(link->type.text + folder_length(link->type.text), type) == 0 &&
            (!id || strcmp(link->id.text, id) == 0))
            return link->part;
    }
    return NULL;
}

static void links_free(struct links *links)
{
    for (size_t i = 0; i < links->count; i++)
        free(links->items[i].part);
    free(links->items);
}

static bool take_tab(void *context, const struct element *element)
{
    struct workbook *book = context;
    if (element_is(element, "workbook", "workbookPr")) {
        char first = element_attribute(element, "date1904").text[0];
        book->formats.counts_from_1904 = first == '1' || first == 't';
    } else if (element_is(element, "sheets", "sheet") && book->tab_count <= MOST_SHEETS &&
               !strstr(element_attribute(element, "state").text, "idden")) { /* or veryHidden */
        book->tabs = room_for_next(book->tabs, book->tab_count, sizeof *book->tabs);
        book->tabs[book->tab_count++] =
            (struct tab){element_attribute(element, "name"), element_attribute(element, "id")};
    }
    return true;
}

static bool refuse_kind(struct problem *problem)
{
    return problem_set(problem, _("this is a zip file, but no .xlsx workbook; if it is .ods or "
                                  ".xlsb, open it and choose Save As, with the type .xlsx or CSV"));
}

static bool read_outline(struct workbook *book, const char *main_part, struct problem *problem)
{
    static const struct part_visitor visitor = {.open = take_tab};
    if (!main_part || strstr(main_part, ".bin"))
        return refuse_kind(problem);
    if (!package_read(book->package, main_part, &visitor, book, problem))
        return false;
    if (book->tab_count == 0)
        return refuse_kind(problem);
    if (book->tab_count > MOST_SHEETS)
        return problem_set(problem,
                           _("the workbook is over the limit of %d sheets; copy the "
                             "worksheet into a workbook of its own"),
                           MOST_SHEETS);
    if (!links_read(&book->links, book->package, main_part, problem))
        return false;
    const char *strings = linked_part(&book->links, "sharedStrings", NULL);
    const char *styles = linked_part(&book->links, "styles", NULL);
    return (!strings || !package_has(book->package, strings) ||
            texts_read_shared(&book->texts, book->package, strings, problem)) &&
           (!styles || number_formats_read(&book->formats, book->package, styles, problem));
}

static bool visit_tab(struct workbook *book, const struct tab *tab, sheet_visitor *visit,
                      void *context, struct problem *problem)
{
    const char *part = linked_part(&book->links, "worksheet", tab->link.text);
    if (!part) /* a chart */
        return true;
    struct sheet *sheet = sheet_read(book->package, part, &book->texts, &book->formats, problem);
    if (!sheet)
        return false;
    struct rows rows;
    sheet_start(&rows, sheet);
    bool taken = visit(context, tab->name.text, &rows, problem);
    sheet_free(sheet);
    return taken;
}

bool workbook_read(const uint8_t *bytes, size_t length, sheet_visitor *visit, void *context,
                   struct problem *problem)
{
    /* An encrypted .xlsx is kept in the same kind of file as the old formats. */
    if (starts_with(bytes, length, compound_mark, sizeof compound_mark))
        return problem_set(
            problem, _("this is an .xls or .et workbook, or one with a password; open it, "
                       "take off any password, and choose Save As, with the type .xlsx or CSV"));
    struct workbook book = {.package = package_open(bytes, length, problem)};
    struct links top = {0};
    bool read = book.package &&
                (!package_has(book.package, "_rels/.rels") ||
                 links_read(&top, book.package, "", problem)) &&
                read_outline(&book, linked_part(&top, "officeDocument", NULL), problem);
    for (size_t i = 0; read && i < book.tab_count; i++)
        read = visit_tab(&book, &book.tabs[i], visit, context, problem);
    free(book.tabs);
    number_formats_free(&book.formats);
    texts_free(&book.texts);
    links_free(&book.links);
    links_free(&top);
    package_close(book.package);
    return read;
}
