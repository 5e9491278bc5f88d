/* Verdicts as people type them, in English, in Chinese or in both. */
#ifndef RHC_VERDICT_WORDS_H
#define RHC_VERDICT_WORDS_H

enum word {
    WORD_NONE, /* empty, or a stroke through the cell */
    WORD_UNTESTED,
    WORD_PASS,
    WORD_FAIL,
    WORD_ERROR, /* the test went wrong, and shows nothing */
    WORD_OTHER,
};

/* Takes folded text (cells.h). Only a whole cell counts: 基本合格 holds 合格. */
enum word cell_word(const char *folded);

#endif
