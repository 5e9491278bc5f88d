/* The room's conditions and dates, as people type them. */
#ifndef RHC_DETAILS_VALUES_H
#define RHC_DETAILS_VALUES_H

#include "calendar.h"
#include "problem.h"

/* In °C, per cent and hours. */
enum condition { ROOM_TEMPERATURE, ROOM_HUMIDITY, CONDITIONING_TIME, TEST_CONDITIONS };

/* One reading has both ends alike. */
struct span {
    double least;
    double most;
};

/* Reads 23.5, 23.5℃, 22~24, 45%-55%, (23±2) °C, 24小时 and the like, and refuses what no room has.
 */
bool span_parse(enum condition condition, const char *text, struct span *span,
                struct problem *problem);

/* New strings: as it is stored, such as 22~24, and as a message with its unit. */
char *span_plain(struct span span);
char *span_describe(enum condition condition, struct span span);

/* Reads 2026-12-20, 2026/12/20, 2026.12.20, 20261220 or 2026年12月20日. */
bool date_parse(const char *text, struct date *date, struct problem *problem);

/* Whether it says "does not apply". */
bool means_none(const char *text);

#endif
