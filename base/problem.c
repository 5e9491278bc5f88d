#include "problem.h"

#include <stdio.h>

bool problem_set(struct problem *problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    string_vprint(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    return false;
}

bool problem_prefix(struct problem *problem, const char *format, ...)
{
    struct problem cause = *problem;
    va_list arguments;
    va_start(arguments, format);
    string_vprint(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    string_append(problem->text, sizeof problem->text, "%s", cause.text);
    return false;
}
