/* Part 4, 5.4.9. */
#include "card.h"

#include <string.h>

enum {
    BY_FID = 0x00,
    EF_BY_FID = 0x02,
    BY_NAME = 0x04,
    P2_NEXT = 0x02,
};

const struct card_file *require_current_file(struct request *request)
{
    const struct session *session = &request->card->session;
    if (!require(request, CHECK_CURRENT_FILE, session->has_file, SW_NO_CURRENT_EF))
        return NULL;
    return &request->card->files[session->file];
}

/* Tables 32 to 34. */
static void respond_with_fci(struct request *request, enum directory directory)
{
    static const uint8_t empty_template[] = {0xA5, 0x00};
    static const uint8_t rich_template[] = {0xA5, 0x81, 0x08, 0x88, 0x01, 0x01,
                                            0x9F, 0x08, 0x02, 0x01, 0x00};
    const struct directory_entry *entry = &card_directories[directory];
    if (directory == DIR_MF && card_has(request->card, BARE_MF))
        return;
    const uint8_t start[] = {0x6F, 0x00, 0x84, (uint8_t)entry->name_length};
    respond(request, start, sizeof start);
    respond(request, entry->name, entry->name_length);
    if (card_has(request->card, RICH_FCI))
        respond(request, rich_template, sizeof rich_template);
    else if (!is_application(directory))
        respond(request, empty_template, sizeof empty_template);
    request->response->data[1] = (uint8_t)(request->response->length - 2);
}

static void enter_directory(struct request *request, enum directory directory)
{
    struct session *session = &request->card->session;
    enum lock lock = card_lock(request->card, directory);
    if (!require(request, CHECK_PERMANENT_LOCK, lock != LOCKED_FOR_GOOD, SW_LOCKED_FOR_GOOD))
        return;
    if (directory != session->directory) /* table 2 */
        session->rights = 0;
    session->directory = directory;
    session->has_file = false;
    respond_with_fci(request, directory);
    if (lock == LOCKED)
        request->response->sw = SW_FILE_INVALID;
}

static void open_file(struct request *request, size_t file)
{
    struct card *card = request->card;
    enum lock lock = card_lock(card, card->session.directory);
    require(request, CHECK_PERMANENT_LOCK, lock != LOCKED_FOR_GOOD, SW_LOCKED_FOR_GOOD);
    require(request, CHECK_TEMPORARY_LOCK, lock != LOCKED || !card_has(card, LOCK_REFUSES_SELECT),
            SW_NOT_ALLOWED);
    if (refused(request))
        return;
    card->session.has_file = true;
    card->session.file = file;
}

static bool is_in_reach(const struct card *card, enum directory target)
{
    enum directory here = card->session.directory;
    enum directory above = card_directories[target].parent;
    if (target == DIR_MF || target == here || above == here)
        return true;
    enum directory parent = card_directories[here].parent;
    return !card_has(card, SELECTS_CHILDREN_ONLY) && (target == parent || above == parent);
}

static bool select_by_fid(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    uint16_t fid = apdu->lc ? be16_get(apdu->data) : card_directories[DIR_MF].fid;
    for (size_t i = 0; i < CARD_FILES; i++) {
        if (card_files[i].home == request->card->session.directory && card_files[i].fid == fid) {
            open_file(request, i);
            return true;
        }
    }
    for (enum directory d = DIR_MF; d < DIRECTORIES && apdu->p1 != EF_BY_FID; d++) {
        if (card_directories[d].fid == fid && is_in_reach(request->card, d)) {
            enter_directory(request, d);
            return true;
        }
    }
    return false;
}

/* The start of a name is enough. The next match is the one after the current directory. */
static bool select_by_name(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    enum directory first = apdu->p2 == P2_NEXT ? request->card->session.directory + 1 : DIR_MF;
    for (enum directory d = first; d < DIRECTORIES; d++) {
        const struct directory_entry *entry = &card_directories[d];
        if (apdu->lc <= entry->name_length && memcmp(apdu->data, entry->name, apdu->lc) == 0) {
            enter_directory(request, d);
            return true;
        }
    }
    return false;
}

void run_select(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    bool by_name = apdu->p1 == BY_NAME;
    if (require(request, CHECK_P1, by_name || apdu->p1 == BY_FID || apdu->p1 == EF_BY_FID,
                SW_WRONG_P1P2))
        require(request, CHECK_LC,
                by_name ? apdu->lc >= 5 && apdu->lc <= 16 : apdu->lc == 0 || apdu->lc == 2,
                SW_WRONG_LENGTH);
    require(request, CHECK_P2, apdu->p2 == 0 || apdu->p2 == P2_NEXT, SW_WRONG_P1P2);
    if (!refused(request))
        require(request, CHECK_FILE_FOUND,
                by_name ? select_by_name(request) : select_by_fid(request), SW_NO_FILE);
}
