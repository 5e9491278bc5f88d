/*
 * The reference card's directories, files and keys. The harness has tables of its own, on purpose:
 * a slip in one then shows against the other.
 */
#ifndef RHC_CARD_LAYOUT_H
#define RHC_CARD_LAYOUT_H

#include "bytes.h"

enum directory {
    DIR_MF,
    DIR_DDF1,
    DIR_DF01,
    DIR_DF02,
    DIR_DF03,
    DIRECTORIES,
};

struct directory_entry {
    uint16_t fid;
    enum directory parent;
    const char *name;
    size_t name_length;
};

/* What a key is for. Authenticating with it grants that right in its own directory. */
enum purpose {
    NOBODY,  /* a right that no key grants */
    ANYBODY, /* a right that needs no key */
    PROVES_CARD,
    SECURES_MESSAGES,
    LOCKS,
    READS,
    UPDATES_1,
    UPDATES_2,
    UPDATES_3,
    ERASES,
};

struct key_entry {
    const char *name;
    enum directory home;
    enum purpose purpose;
    uint8_t id;
    uint8_t levels;
    uint8_t versions;
};

enum structure {
    TRANSPARENT,
    VARIABLE_RECORDS,
    CYCLIC_RECORDS,
    INDEX_RECORDS,
};

/* A variable record: its tag as the tables print it, its length, and the value that it is issued
 * with. */
struct item {
    uint8_t tag;
    uint8_t length;
    const char *text;   /* UTF-8, stored as GB 2312 and filled with 00 */
    const char *digits; /* packed, and filled with F */
};

struct file_entry {
    enum directory home;
    uint16_t fid;
    enum structure structure;
    enum purpose reader;
    enum purpose writer;
    size_t records;
    size_t length; /* of a transparent file, or of each fixed record */
    const struct item *items;
};

enum {
    CARD_KEYS = 21,
    CARD_FILES = 22,
    CARD_MOST_RECORDS = 15,
    CITY_CODE_START = 0x21,
};

extern const struct directory_entry card_directories[DIRECTORIES];
extern const struct key_entry card_keys[CARD_KEYS];
extern const struct file_entry card_files[CARD_FILES];

/* A key's id and levels on a card with these traits. */
uint8_t key_id(const struct key_entry *key, unsigned traits);
unsigned key_levels(const struct key_entry *key, unsigned traits);

#endif
