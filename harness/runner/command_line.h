/* Commands that a report gives the user to type. */
#ifndef RHC_COMMAND_LINE_H
#define RHC_COMMAND_LINE_H

#include <stdio.h>

/* Adds " --name value" to a command line, quoted for a shell. Nothing if `value` is NULL. */
void put_shell_option(FILE *line, const char *name, const char *value);

#endif
