#include "target.h"

#include "exec_link.h"
#include "pcsc/pcsc_link.h"
#include "vpcd_link.h"

#include <string.h>

static const char *after_prefix(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

bool target_parse(const char *text, struct target *target, struct problem *problem)
{
    *target = (struct target){
        TARGET_BUILTIN, .reader = strcmp(text, "pcsc") == 0 ? "" : after_prefix(text, "pcsc:")};
    const char *peer = after_prefix(text, "tcp:");
    const char *address = peer ? peer : after_prefix(text, "listen:");
    if (address) {
        target->kind = peer ? TARGET_TCP : TARGET_LISTEN;
        return tcp_address_parse(address, &target->address, problem);
    }
    target->command = after_prefix(text, "exec:");
    if (target->command) {
        target->kind = TARGET_EXEC;
        return target->command[strspn(target->command, " ")] ||
               problem_set(problem, _("exec: has no command; write exec:COMMAND"));
    }
    if (target->reader)
        target->kind = TARGET_PCSC;
    return target->reader || strcmp(text, "builtin") == 0 ||
           problem_set(problem,
                       _("unknown target '%s'; write builtin, pcsc, pcsc:NAME, tcp:HOST:PORT, "
                         "listen:[HOST:]PORT or exec:COMMAND"),
                       text);
}

struct card_link *target_open(const struct target *target, const char *folder, double timeout,
                              struct problem *problem)
{
    if (target->kind == TARGET_PCSC)
        return pcsc_link_open(target->reader, timeout, problem);
    if (target->kind == TARGET_EXEC)
        return exec_link_open(target->command, folder, timeout, problem);
    if (target->kind == TARGET_TCP)
        return vpcd_link_connect(&target->address, timeout, problem);
    return vpcd_link_listen(&target->address, timeout, problem);
}
