/* What a laboratory adds to a run, so that its report can be issued (ISO/IEC 17025, 7.8.2). */
#ifndef RHC_DETAILS_H
#define RHC_DETAILS_H

#include "values.h"

/* Those of one section stand together. */
enum detail {
    DETAIL_NUMBER,
    DETAIL_ISSUED,
    DETAIL_DEVIATIONS,
    DETAIL_LAB,
    DETAIL_LAB_ADDRESS,
    DETAIL_PLACE,
    DETAIL_CLIENT,
    DETAIL_CLIENT_ADDRESS,
    DETAIL_CLIENT_CONTACT,
    DETAIL_SAMPLE,
    DETAIL_MODEL,
    DETAIL_SAMPLE_NUMBER,
    DETAIL_MANUFACTURER,
    DETAIL_SAMPLE_STATE,
    DETAIL_RECEIVED,
    DETAIL_TEMPERATURE, /* these three in the order of enum condition */
    DETAIL_HUMIDITY,
    DETAIL_CONDITIONING,
    DETAIL_TESTED_BY,
    DETAIL_CHECKED_BY,
    DETAIL_APPROVED_BY,
    DETAILS,
};

enum equipment_detail {
    EQUIPMENT_NAME,
    EQUIPMENT_MODEL,
    EQUIPMENT_SERIAL,
    EQUIPMENT_CERTIFICATE,
    EQUIPMENT_DUE,
    EQUIPMENT_DETAILS,
};

enum { MOST_EQUIPMENT = 1000 };

/* The due date of a piece that needs no calibration. */
#define NO_CALIBRATION "none"

enum detail_kind { DETAIL_IS_TEXT, DETAIL_IS_DATE, DETAIL_IS_DUE_DATE, DETAIL_IS_CONDITION };

struct detail_field {
    const char *section; /* these two as in the details file and in results.json */
    const char *name;
    const char *label; /* N_() */
    enum detail_kind kind;
    enum condition condition;
    const char *hint; /* N_(), for whoever fills in the file; NULL where the label says all */
};

extern const struct detail_field detail_fields[DETAILS];
extern const struct detail_field equipment_fields[EQUIPMENT_DETAILS];

struct equipment {
    char *values[EQUIPMENT_DETAILS];
};

/* Values are owned, and NULL where left out. A date is as 2026-12-20, a condition as 22~24. */
struct details {
    char *values[DETAILS];
    struct equipment *equipment;
    size_t equipment_count;
};

/* Puts what was typed into `*value`, in its stored form. An empty text leaves it out. */
bool detail_parse(const struct detail_field *field, const char *text, char **value,
                  struct problem *problem);

/* False if it was left out. */
bool details_condition(const struct details *details, enum condition condition, struct span *span);

/* Copies the piece, unless it is blank or listed already. */
void details_add_equipment(struct details *details, const struct equipment *piece);

/*
 * Adds those of another run. Conditions widen to hold both, so that no deviation is lost. Texts
 * that differ are parted by "; ", and of two dates the later stands.
 */
void details_join(struct details *details, const struct details *others);

void equipment_free(struct equipment *piece);
void details_free(struct details *details);

#endif
