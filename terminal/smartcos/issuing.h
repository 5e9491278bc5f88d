/* Puts layouts on the card (chapter 8). A case that does not fit on it is skipped. */
#ifndef RHC_SC_ISSUING_H
#define RHC_SC_ISSUING_H

#include "layout.h"

/* What the common MF holds. Its create right and add right are met in every state but F. */
enum {
    SC_MF_LIST_SFI = 26,
    SC_MF_SEALED_SFI = 27, /* open to all */
    SC_MF_STATE_SFI = 28,  /* read in state 2 */
    SC_MF_PIN_SFI = 29,    /* read with the PIN */
    SC_MF_PIN_STATE = 5,
    SC_MF_INTERNAL_ID = 0x29,
    SC_MF_FURTHER_KEYS = 6, /* room for one of each type that it lacks */
};

extern const struct sc_layout sc_common_mf;
extern const struct sc_name sc_mf_name;

/* A CREATE FILE that must work if there is room. */
void sc_create(struct terminal *t, struct sc_command command);

/* The steps, each in the current directory. The first two make the new one current. */
void sc_begin_mf(struct terminal *t, const struct sc_layout *layout, struct sc_name name);
uint16_t sc_begin_df(struct terminal *t, const struct sc_layout *layout, struct sc_name name);
/* With a FID and a name that are new, and a create right that all have. */
struct sc_command sc_create_new_df(struct terminal *t, size_t name_length);

void sc_install_key_file(struct terminal *t, const struct sc_layout *layout);
void sc_install_file(struct terminal *t, struct sc_file_spec spec);
void sc_install(struct terminal *t, const struct sc_layout *layout); /* the key file, keys, files */
void sc_end(struct terminal *t); /* and enters the directory anew */

/* Each gives a blank card the common MF, and goes there. Only the second fills it. */
void sc_go_to_mf(struct terminal *t);
void sc_have_mf(struct terminal *t);

/* A new DF under the common MF, up to its end or with it. Returns its FID, and stays in it. */
uint16_t sc_start_df(struct terminal *t, const struct sc_layout *layout);
uint16_t sc_build(struct terminal *t, const struct sc_layout *layout);

/* Writes the next record of a file that is being filled, whether fixed files start empty or not. */
void sc_put_record(struct terminal *t, unsigned sfi, unsigned number, struct sc_command append);

/* Finds out which type bit asks for a MAC, in a DF of its own, unless that is known. */
void sc_try_type_bits(struct terminal *t);

#endif
