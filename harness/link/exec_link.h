/* A simulator or reader bridge that rhctest starts, and starts again if it has crashed or hung. */
#ifndef RHC_EXEC_LINK_H
#define RHC_EXEC_LINK_H

#include "card_link.h"

/* It is set for the command, so that a program can tell that its standard streams carry frames. */
#define EXEC_VARIABLE "RHCTEST_EXEC"

struct card_link *exec_link_open(const char *command, const char *folder, double timeout,
                                 struct problem *problem);

#endif
