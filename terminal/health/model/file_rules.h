/* What the six commands on the current EF share. */
#ifndef RHC_MODEL_FILE_RULES_H
#define RHC_MODEL_FILE_RULES_H

#include "situation.h"

/*
 * The locks, a current EF, and one of the `fitting` files. Returns whether the file fits, so that
 * the rules that go by its contents apply.
 */
bool file_is_open(struct situation *s, unsigned fitting);

/* The right to read the current file, or to write it. */
void may_read(struct situation *s);
void may_write(struct situation *s);

/* A fresh challenge, for whose lack part 6 names no status here, and the right MAC. */
void write_is_sealed(struct situation *s);

static inline const struct known_file *current_file(const struct situation *s)
{
    return &s->model->files[s->ef];
}

/* Completes a breach whose difference is filled in, and returns false. */
bool contents_differ(const struct situation *s, struct breach *breach);

#endif
