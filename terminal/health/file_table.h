/* The file tree of part 3, 4.1, as a terminal knows it. */
#ifndef RHC_FILE_TABLE_H
#define RHC_FILE_TABLE_H

#include "key_table.h"

enum df {
    MF,
    DDF1,
    DF01,
    DF02,
    DF03,
    DF_COUNT,
    NO_DF = DF_COUNT,
};

enum ef {
    DDF1_EF05,
    DDF1_EF06,
    DDF1_EF07,
    DDF1_EF08,
    DF01_EF05,
    DF01_EF06,
    DF01_EF07,
    DF01_EF08,
    DF02_EF05,
    DF02_EF06,
    DF02_EF07,
    DF02_EF08,
    DF03_EF05,
    DF03_EF06,
    DF03_EE01,
    DF03_EE02,
    DF03_EE03,
    DF03_ED01,
    DF03_ED02,
    DF03_ED03,
    DF03_ED04,
    DF03_ED05,
    EF_COUNT,
    NO_EF = EF_COUNT,
};

/* Sets of DFs and of EFs. */
#define ONLY(member) (1U << (member))
#define FROM_TO(first, last) ((2U << (last)) - (1U << (first)))

enum {
    ALL_DFS = FROM_TO(MF, DF03),
    DFS_WITH_FILES = FROM_TO(DDF1, DF03),
    APPLICATIONS = FROM_TO(DF01, DF03),
};

enum {
    ALL_FILES = FROM_TO(DDF1_EF05, DF03_ED05),
    READ_ONLY_FILES = FROM_TO(DDF1_EF05, DDF1_EF06),
    INPATIENT_FILES = FROM_TO(DF03_EE01, DF03_EE03),
    OUTPATIENT_FILES = FROM_TO(DF03_ED01, DF03_ED05),
    VISIT_FILES = INPATIENT_FILES | OUTPATIENT_FILES,
    BINARY_FILES = VISIT_FILES | ONLY(DDF1_EF07),
    RECORD_FILES = ALL_FILES & ~BINARY_FILES,
    CYCLIC_FILES = FROM_TO(DF02_EF07, DF02_EF08),
    INDEX_FILES = FROM_TO(DF03_EF05, DF03_EF06),
    VARIABLE_FILES = RECORD_FILES & ~(CYCLIC_FILES | INDEX_FILES),
    WRITABLE_VARIABLE_FILES = VARIABLE_FILES & ~READ_ONLY_FILES,
    UPDATABLE_RECORD_FILES = WRITABLE_VARIABLE_FILES | CYCLIC_FILES,
    UPDATABLE_APPLICATION_RECORDS = UPDATABLE_RECORD_FILES & ~ONLY(DDF1_EF08),
};

#define FOR_EACH_DF(each, set)                                  \
    for (enum df each = next_member(set, 0); (each) < DF_COUNT; \
         (each) = next_member(set, (each) + 1U))
#define FOR_EACH_EF(each, set)                                  \
    for (enum ef each = next_member(set, 0); (each) < EF_COUNT; \
         (each) = next_member(set, (each) + 1U))

struct df_spec {
    const char *name;
    uint16_t fid;
    enum df parent;
    const char *aid; /* the DF name; the MF has no fixed one */
    size_t aid_length;
    unsigned files;
    key_set keys;
    enum key mac_key;
    enum key lock_key;
    enum key read_key;
    enum ef guarded_file; /* a small one that the read key opens */
};

enum field_type {
    FIELD_ANS,
    FIELD_CN,
    FIELD_BINARY,
};

struct field {
    uint8_t tag; /* as the tables print it; 0 in a cyclic record */
    uint8_t length;
    enum field_type type;
};

struct ef_spec {
    const char *name;
    enum df df;
    uint16_t fid;
    enum key read_key;  /* NO_KEY: anybody reads */
    enum key write_key; /* NO_KEY: nobody writes */
    size_t records;
    size_t length; /* of a binary file, or of each fixed record */
    /* A variable file has a record for each field; a cyclic record is all the fields in a row. */
    const struct field *fields;
    size_t field_count;
};

enum {
    MOST_RECORDS = 15,
    LARGEST_FILE = 3267,
    CITY_CODE_RECORD = 10, /* of DDF1/EF05 */
    MARK_FREE = 0xFF,
    MARK_IN_USE = 0x00,
};

extern const struct df_spec dfs[DF_COUNT];
extern const struct ef_spec efs[EF_COUNT];

static inline bool ef_is(enum ef file, unsigned set)
{
    return file < EF_COUNT && (set >> file & 1);
}

enum df key_home(enum key key);

#endif
