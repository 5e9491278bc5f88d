/* Seeing which rights a card holds, by using them. */
#ifndef RHC_RIGHTS_H
#define RHC_RIGHTS_H

#include "scene.h"

/* A scene that this key alone opens. Not for BK_MF, whose use ends the card. */
struct scene scene_for_key(struct terminal *t, enum key key);

/* Selects the scene's EF, but no DF, and sends its command: it works only if `held`. */
void expect_right(struct terminal *t, const struct scene *scene, bool held, const char *when);

/* The same for a key, by its scene. What the card allows with no right at all is for other cases to
 * fail, and is only noted. */
void expect_no_right_of(struct terminal *t, const struct scene *scene, const char *when);

enum { REFUSED_AUTHENTICATIONS = 7 };

/* The ways to refuse EXTERNAL AUTHENTICATION with this key, other than a wrong bit. */
struct command refused_authentication(const struct terminal *t, enum key key, size_t way);

/* A read and a write in one DF, which can each be repeated. */
struct right_probes {
    enum df df;
    key_set keys;
    struct scene scenes[2];
};

struct right_probes right_probes_for(struct terminal *t, enum df df);
void expect_rights(struct terminal *t, const struct right_probes *probes, bool held,
                   const char *when);

/* What `right_probes_for` needs, in all four DFs. */
#define PROBE_KEYS \
    (DDF1_DATA_KEYS | DF01_DATA_KEYS | KEY(RK1_DF02) | KEY(UK1_DF02) | KEY(STK_DF02) | VISIT_KEYS)

#endif
