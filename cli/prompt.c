#include "prompt.h"

#include "os/environment.h"
#include "os/tty.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

static const char PIN_VARIABLE[] = "RHCTEST_SAM_PIN";

bool obtain_pin(char pin[LONGEST_PIN + 1], struct problem *problem)
{
    char line[256] = "";
    const char *given = environment_get(PIN_VARIABLE);
    if (!given && !stream_is_tty(stdin))
        return problem_set(problem, _("the SAM needs its PIN; set %s, or run from a terminal"),
                           PIN_VARIABLE);
    if (given)
        snprintf(line, sizeof line, "%s", given);
    else
        tty_ask_secret(_("The SAM's PIN: "), line, sizeof line);
    environment_remove(PIN_VARIABLE); /* or each rig command would get it */
    size_t digits = strspn(line, "0123456789");
    bool valid = digits >= 2 && digits <= LONGEST_PIN && !line[digits];
    if (valid)
        memcpy(pin, line, digits + 1);
    bytes_wipe(line, sizeof line);
    return valid ||
           problem_set(problem, _("the SAM's PIN is not 2 to %d digits, so it was not sent"),
                       LONGEST_PIN);
}

bool confirm(const char *question)
{
    char line[64];
    if (!stream_is_tty(stdin))
        return false;
    char *prompt = string_format("%s [y/N] ", question);
    tty_ask(prompt, line, sizeof line);
    free(prompt);
    text_narrow(line); /* as a Chinese keyboard may give it */
    return line[0] == 'y' || line[0] == 'Y';
}
