#include "rules.h"

#include "message.h"

const struct rule_text model_rules[MODEL_RULES] = {
    [RULE_CARD_BLOCK] = {"card-block", N_("The card block"), N_("part 4, 5.4.3.1"),
                         N_("After CARD BLOCK, and only then, each command gives 6A81.")},
    [RULE_PERMANENT_LOCK] =
        {"permanent-lock", N_("Permanent locks"), N_("part 6, 5.4.3.1-11"),
         N_("An application that is locked for good, and no other, gives 9303.")},
    [RULE_TEMPORARY_LOCK] =
        {"temporary-lock", N_("Temporary locks"), N_("part 6, 5.4.3.1 and 5.4.3.2"),
         N_("From APPLICATION BLOCK or the fifth wrong MAC until APPLICATION UNBLOCK, and at no "
            "other time, an application selects with 6283 and closes its files.")},
    [RULE_CLASS] = {"class", N_("The class"), N_("part 6, 5.4.5"),
                    N_("A command in another class than its own gives 6E00.")},
    [RULE_PARAMETERS] = {"parameters", N_("P1 and P2"), N_("part 6, 5.4.5"),
                         N_("A P1 or P2 that the command does not take gives 6A86.")},
    [RULE_LENGTH] = {"length", N_("Lc and Le"), N_("part 6, 5.4.3 and 5.4.5"),
                     N_("A command with a wrong Lc or Le is refused for that.")},
    [RULE_SELECTION] = {"selection", N_("What SELECT finds"), N_("part 4, 5.4.9.2"),
                        N_("SELECT finds the MF and what lies directly in the current DF, and with "
                           "P1 02 no DF. Other DFs it finds always or never.")},
    [RULE_FCI] = {"fci", N_("The FCI"), N_("part 4, tables 32 to 34"),
                  N_("A DF answers SELECT with a well-formed FCI that holds its name, and for a "
                     "DDF the template A5.")},
    [RULE_CURRENT_FILE] = {"current-file", N_("The current EF"), N_("part 4, 5.4.9.1"),
                           N_("An EF is current from its SELECT until another file is selected or "
                              "the card is reset. With none, a file command gives 6986.")},
    [RULE_STRUCTURE] = {"structure", N_("File structures"), N_("part 4, 5.4.7 to 5.5.2"),
                        N_("A file takes only the commands, and the ways to name a record, that "
                           "fit its structure.")},
    [RULE_BOUNDS] = {"bounds", N_("File sizes"), N_("part 3, 4.1"),
                     N_("A file has the bytes or records of its table, and none beyond.")},
    [RULE_RECORD_FORMAT] = {"record-format", N_("Record formats"), N_("part 3, tables 2 to 15"),
                            N_("Each record has the tag and the length of its table, when it is "
                               "read and when it is written.")},
    [RULE_CONTENTS] = {"contents", N_("File contents"), N_("part 4, 5.4.7 to 5.5.2"),
                       N_("A file holds what was last written to it, and changes only by a write "
                          "to it that succeeds.")},
    [RULE_RIGHTS] =
        {"rights", N_("Rights"), N_("part 4, table 2; part 6, 5.4.4.2"),
         N_("A right is held from a successful EXTERNAL AUTHENTICATION with its key until another "
            "DF is selected or the card is reset, and at no other time.")},
    [RULE_CHALLENGE] = {"challenge", N_("Challenges"), N_("part 4, 5.4.5.1"),
                        N_("A challenge is new each time, serves the next command, and ends when "
                           "it is used or the card is reset.")},
    [RULE_KEYS] = {"keys", N_("Keys and cryptograms"), N_("part 4, 5.4.4 and 5.4.6; part 2, 8.2.2"),
                   N_("A key works where its id reaches, for its one purpose, and with the right "
                      "cryptogram alone.")},
    [RULE_TRIES] = {"tries", N_("Try counters"), N_("part 6, 5.4.3.4-5 and 5.4.3.4-6"),
                    N_("Each key has 15 or 16 tries of its own. A wrong cryptogram costs one, and "
                       "only a right one with that key gives them back.")},
    [RULE_MAC] = {"mac", N_("MACs"), N_("part 2, 8.4.3"),
                  N_("A command that needs a MAC works with the right one alone.")},
    [RULE_ANSWER] = {"answer", N_("Answers"), N_("part 4, 5.4 and 5.5"),
                     N_("A command that is right in every way succeeds, with the data that is due. "
                        "A refusal has no data.")},
};
