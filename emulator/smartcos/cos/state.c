/* The selection, the security state, and the rights that it meets (chapter 3). */
#include "cos.h"

void cos_start_session(struct cos_card *card)
{
    card->session = (struct cos_session){.directory = cos_mf(card)};
}

bool cos_is_in_mf(const struct cos_card *card)
{
    return card->session.directory == cos_mf(card);
}

struct cos_standing *cos_standing(struct cos_card *card)
{
    return cos_is_in_mf(card) ? &card->session.in_mf : &card->session.in_df;
}

void cos_enter(struct cos_card *card, const struct cos_directory *directory)
{
    struct cos_session *session = &card->session;
    if (directory != session->directory || !cos_has(card, RESELECTION_KEEPS_STATE))
        session->in_df = (struct cos_standing){0};
    if (directory == cos_mf(card) && cos_has(card, SELECTION_CLEARS_MF_STATE))
        session->in_mf = (struct cos_standing){0};
    session->directory = directory;
    session->file = NULL;
}

void cos_make_current(struct cos_card *card, const struct cos_file *file)
{
    if (file != card->session.file)
        card->session.record = 1;
    card->session.file = file;
}

/* 6.1, item 4. */
bool cos_rights_apply(const struct cos_card *card)
{
    return (card->session.directory->life & COS_ENDED) &&
           ((cos_mf(card)->life & COS_ENDED) || !cos_has(card, RIGHTS_WAIT_FOR_MF));
}

bool cos_require_right(struct cos_request *request, enum cos_check check, uint8_t right)
{
    if (!cos_rights_apply(request->card))
        return !cos_refused(request);
    return cos_require_range(request, check, cos_standing(request->card)->state, right >> 4,
                             right & 0x0FU, SW_NO_RIGHT);
}

static bool holds_pin(struct cos_card *card)
{
    return !cos_rights_apply(card) || cos_standing(card)->holds_pin ||
           (cos_has(card, MF_PIN_COUNTS) && card->session.in_mf.holds_pin);
}

bool cos_require_pin(struct cos_request *request)
{
    return cos_require(request, CHECK_PIN, holds_pin(request->card), SW_NO_RIGHT);
}

bool cos_require_access(struct cos_request *request, const struct cos_file *file,
                        enum cos_access access)
{
    bool pin_matters = file->sfi & (access == COS_READING ? COS_PIN_READS : COS_PIN_WRITES);
    if (pin_matters && (file->sfi & COS_RIGHT_AND_PIN))
        cos_require_pin(request);
    else if (pin_matters && holds_pin(request->card))
        return !cos_refused(request);
    return cos_require_right(request, CHECK_RIGHT, file->rights[access]);
}

const struct cos_file *cos_require_file(struct cos_request *request, unsigned sfi,
                                        unsigned structures, enum cos_access access)
{
    const struct cos_card *card = request->card;
    const struct cos_file *file =
        sfi ? cos_require_found(request, CHECK_FILE, cos_file_by_sfi(card, sfi), SW_NO_FILE)
            : cos_require_found(request, CHECK_CURRENT_FILE, card->session.file, SW_NO_CURRENT_EF);
    if (!file)
        return NULL;
    cos_rule(request, (struct cos_ruling){CHECK_STRUCTURE, structures >> cos_structure_of(file) & 1,
                                          SW_WRONG_STRUCTURE, .value = cos_structure_of(file)});
    return cos_require_access(request, file, access) ? file : NULL;
}
