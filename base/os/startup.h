#ifndef RHC_OS_STARTUP_H
#define RHC_OS_STARTUP_H

/*
 * The first thing that main does. Afterwards the arguments are UTF-8, with wildcards expanded, and
 * last as long as the program. The standard streams change no line ends. Writing to a pipe that
 * nobody reads fails, and does not end a run with the card half tested.
 */
void program_start(int *argc, char ***argv);

#endif
