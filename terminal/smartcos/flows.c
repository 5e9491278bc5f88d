#include "flows.h"

#include "commands.h"
#include "expect.h"

static bool is_in_mf(const struct sc_world *world)
{
    return world->session.directory == SC_MF;
}

void sc_enter(struct terminal *t, uint16_t fid)
{
    if (!sc_surely(t, is_in_mf))
        sc_require(t, sc_left_waiting(sc_select_directory(SC_MF_FID)));
    if (fid != SC_MF_FID)
        sc_send(t, sc_left_waiting(sc_select_directory(fid)));
}

void sc_open(struct terminal *t, unsigned sfi)
{
    sc_require(t, sc_left_waiting(sc_select_ef(sc_file(t, sfi).fid)));
}

void sc_authenticate(struct terminal *t, unsigned id)
{
    sc_require(t, sc_external_authentication(t, id));
}

void sc_present_pin(struct terminal *t)
{
    sc_require(t, sc_verify(t));
}

void sc_lock_pin(struct terminal *t)
{
    while (!sc_stopped(t) && sc_key(t, SC_PIN, SC_ANY_ID).tries.most > 0)
        if (!sw_counts_tries(sc_send(t, sc_with_wrong_byte(sc_verify(t), 1)).sw))
            break;
}

static unsigned sealed_binary_file(const struct terminal *t)
{
    for (unsigned sfi = 1; sfi < SC_SFI_BITS; sfi++)
        if (sc_file(t, sfi).type == (SC_BINARY | SC_SEALED))
            return sfi;
    return 0;
}

void sc_make_up_for_wrong_macs(struct terminal *t)
{
    const struct sc_directory *here = sc_here(sc_world(t));
    if (here->wrong_macs == 0 || here->lock == SC_LOCKED_FOR_GOOD)
        return;
    if (here->lock == SC_LOCKED)
        sc_require(t, sc_application_unblock(t));
    else if (sealed_binary_file(t))
        sc_require(t, sc_update_binary(t, sealed_binary_file(t), 0, 1));
    else
        sc_require(t, sc_replace_key(t, sc_key(t, SC_EXTERNAL_KEY, SC_MASTER_ID)));
}
