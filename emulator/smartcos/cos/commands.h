/* The commands, in the order of the manual's chapter 6. */
#ifndef RHC_COS_COMMANDS_H
#define RHC_COS_COMMANDS_H

struct cos_request;

enum cos_command {
    COS_UNKNOWN_COMMAND,
    COS_CREATE_FILE,
    COS_WRITE_KEY,
    COS_GENERATE_KEY,
    COS_CRYPT,
    COS_APPLICATION_BLOCK,
    COS_APPLICATION_UNBLOCK,
    COS_CARD_BLOCK,
    COS_EXTERNAL_AUTHENTICATION,
    COS_GET_CHALLENGE,
    COS_GET_RESPONSE,
    COS_INTERNAL_AUTHENTICATION,
    COS_PIN_CHANGE_UNBLOCK,
    COS_READ_BINARY,
    COS_READ_RECORD,
    COS_SELECT,
    COS_UPDATE_BINARY,
    COS_UPDATE_RECORD,
    COS_VERIFY,
    COS_CHANGE_PIN,
    COS_UNBLOCK,
    COS_INITIALIZE_FOR_LOAD,
    COS_CREDIT,
    COS_INITIALIZE_FOR_PURCHASE,
    COS_DEBIT,
    COS_GET_BALANCE,
    COS_GET_CARDDATA,
    COS_GET_TRANSACTION_PROVE,
    COS_STARTING_DAY,
    COS_APPEND_RECORD, /* of 2.6 */
    COS_ERASE,         /* not in the manual, but related cards have it */
    COS_COMMANDS,
};

typedef void cos_handler(struct cos_request *request);

cos_handler cos_create_file, cos_erase;                                     /* creation.c */
cos_handler cos_write_key;                                                  /* write_key.c */
cos_handler cos_generate_key, cos_crypt;                                    /* crypt.c */
cos_handler cos_application_block, cos_application_unblock, cos_card_block; /* locks.c */
cos_handler cos_get_challenge, cos_external_authentication,
    cos_internal_authentication;                                             /* authentication.c */
cos_handler cos_get_response;                                                /* answers.c */
cos_handler cos_verify, cos_change_pin, cos_unblock, cos_pin_change_unblock; /* pins.c */
cos_handler cos_read_binary, cos_update_binary;                              /* binary.c */
cos_handler cos_read_record, cos_update_record, cos_append_record;           /* records.c */
cos_handler cos_select;                                                      /* select.c */
cos_handler cos_initialize_for_load, cos_credit, cos_initialize_for_purchase,
    cos_debit;                                                            /* transactions.c */
cos_handler cos_get_balance, cos_get_transaction_prove, cos_starting_day; /* account.c */
cos_handler cos_get_carddata;                                             /* identity.c */

#endif
