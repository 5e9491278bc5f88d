/* The card families that this program tests. */
#ifndef RHC_FAMILIES_H
#define RHC_FAMILIES_H

/* To be called first. */
void families_register(void);

/* Messages for the help of the program, and of --family. */
const char *families_purpose(void);
const char *families_help(void);

#endif
