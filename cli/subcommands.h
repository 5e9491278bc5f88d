/* Each takes the arguments from its own name on, and returns the exit status. */
#ifndef RHC_SUBCOMMANDS_H
#define RHC_SUBCOMMANDS_H

#include "exit_status.h"

int run_main(int argc, char **argv);
int list_main(int argc, char **argv);
int readers_main(int argc, char **argv);
int randomness_main(int argc, char **argv);
int judge_main(int argc, char **argv);
int init_main(int argc, char **argv);
int inspect_main(int argc, char **argv);
int script_main(int argc, char **argv);
int worksheet_main(int argc, char **argv);
int personalisation_main(int argc, char **argv);
int report_main(int argc, char **argv);
int diff_main(int argc, char **argv);
int verify_main(int argc, char **argv);
int card_main(int argc, char **argv);
int selftest_main(int argc, char **argv);

#endif
