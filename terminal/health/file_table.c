#include "file_table.h"

const struct df_spec dfs[DF_COUNT] = {
    [MF] = {"MF", 0x3F00, MF, "", 0, 0, FROM_TO(STK_MF, BK_MF), STK_MF, BK_MF, NO_KEY, NO_EF},
    [DDF1] = {"DDF1", 0xDDF1, MF, "WS.SYS.DDF01", 12, FROM_TO(DDF1_EF05, DDF1_EF08),
              FROM_TO(IRK_DDF1, UK1_DDF1), STK_DDF1, NO_KEY, RK1_DDF1, DDF1_EF08},
    [DF01] = {"DF01", 0xDF01, DDF1, "\x91\x56\x00\x01\x32\x00", 6, FROM_TO(DF01_EF05, DF01_EF08),
              FROM_TO(STK_DF01, UK1_DF01), STK_DF01, LK_DF01, RK1_DF01, DF01_EF07},
    [DF02] = {"DF02", 0xDF02, DDF1, "\x91\x56\x00\x01\x32\x01", 6, FROM_TO(DF02_EF05, DF02_EF08),
              FROM_TO(STK_DF02, UK3_DF02), STK_DF02, LK_DF02, RK1_DF02, DF02_EF05},
    [DF03] = {"DF03", 0xDF03, DDF1, "\x91\x56\x00\x01\x32\x02", 6, FROM_TO(DF03_EF05, DF03_ED05),
              FROM_TO(STK_DF03, UK2_DF03), STK_DF03, LK_DF03, RK1_DF03, DF03_EF05},
};

/* Part 3, tables 2 to 13. */
static const struct field issuer[] = {
    {1, 1, FIELD_ANS},      {2, 4, FIELD_ANS}, {3, 30, FIELD_ANS}, {4, 11, FIELD_CN},
    {5, 180, FIELD_BINARY}, {6, 4, FIELD_CN},  {8, 18, FIELD_ANS}, {9, 3, FIELD_ANS},
    {10, 10, FIELD_ANS},    {57, 3, FIELD_CN},
};
static const struct field holder[] = {
    {11, 30, FIELD_ANS}, {12, 1, FIELD_BINARY}, {13, 1, FIELD_CN},
    {14, 4, FIELD_CN},   {15, 18, FIELD_ANS},
};
static const struct field payment[] = {
    {7, 4, FIELD_CN},  {16, 20, FIELD_ANS}, {17, 20, FIELD_ANS},
    {18, 1, FIELD_CN}, {19, 1, FIELD_CN},   {20, 1, FIELD_CN},
};
static const struct field addresses[] = {
    {21, 1, FIELD_CN},
    {22, 100, FIELD_ANS},
    {23, 1, FIELD_CN},
    {24, 100, FIELD_ANS},
};
static const struct field contacts[] = {
    {25, 30, FIELD_ANS}, {26, 1, FIELD_CN}, {27, 20, FIELD_ANS},
    {28, 30, FIELD_ANS}, {29, 1, FIELD_CN}, {30, 20, FIELD_ANS},
    {31, 30, FIELD_ANS}, {32, 1, FIELD_CN}, {33, 20, FIELD_ANS},
};
static const struct field occupation[] = {
    {34, 1, FIELD_CN},
    {35, 1, FIELD_CN},
    {36, 3, FIELD_ANS},
};
static const struct field documents[] = {
    {37, 1, FIELD_CN},
    {38, 18, FIELD_ANS},
    {39, 17, FIELD_ANS},
    {40, 18, FIELD_ANS},
};
static const struct field clinical[] = {
    {41, 1, FIELD_BINARY}, {42, 1, FIELD_CN},     {43, 1, FIELD_BINARY}, {44, 1, FIELD_BINARY},
    {45, 1, FIELD_BINARY}, {46, 1, FIELD_BINARY}, {47, 1, FIELD_BINARY}, {48, 1, FIELD_BINARY},
    {49, 1, FIELD_BINARY}, {50, 1, FIELD_BINARY}, {51, 1, FIELD_BINARY}, {52, 1, FIELD_BINARY},
    {53, 1, FIELD_BINARY}, {54, 1, FIELD_BINARY}, {55, 40, FIELD_ANS},
};
static const struct field special[] = {
    {56, 1, FIELD_BINARY},
};
static const struct field allergy[] = {
    {0, 20, FIELD_ANS},
    {0, 100, FIELD_ANS},
};
static const struct field vaccination[] = {
    {0, 20, FIELD_ANS},
    {0, 4, FIELD_CN},
};

#define EF(df, fid, ...) [df##_##fid] = {#df "/" #fid, df, 0x##fid, __VA_ARGS__}
#define VARIABLE(fields) COUNT_OF(fields), 0, fields, COUNT_OF(fields)
#define CYCLIC(records, length, fields) records, length, fields, COUNT_OF(fields)
#define INDEX(records) records, 1, NULL, 0
#define BINARY(length) 0, length, NULL, 0

const struct ef_spec efs[EF_COUNT] = {
    EF(DDF1, EF05, NO_KEY, NO_KEY, VARIABLE(issuer)),
    EF(DDF1, EF06, RK1_DDF1, NO_KEY, VARIABLE(holder)),
    EF(DDF1, EF07, RK1_DDF1, UK1_DDF1, BINARY(3074)),
    EF(DDF1, EF08, RK1_DDF1, UK1_DDF1, VARIABLE(payment)),
    EF(DF01, EF05, RK1_DF01, UK1_DF01, VARIABLE(addresses)),
    EF(DF01, EF06, RK1_DF01, UK1_DF01, VARIABLE(contacts)),
    EF(DF01, EF07, RK1_DF01, UK1_DF01, VARIABLE(occupation)),
    EF(DF01, EF08, RK1_DF01, UK1_DF01, VARIABLE(documents)),
    EF(DF02, EF05, RK1_DF02, UK1_DF02, VARIABLE(clinical)),
    EF(DF02, EF06, RK1_DF02, UK2_DF02, VARIABLE(special)),
    EF(DF02, EF07, RK1_DF02, UK3_DF02, CYCLIC(3, 120, allergy)),
    EF(DF02, EF08, RK1_DF02, UK3_DF02, CYCLIC(10, 24, vaccination)),
    EF(DF03, EF05, RK1_DF03, UK1_DF03, INDEX(3)),
    EF(DF03, EF06, RK1_DF03, UK1_DF03, INDEX(5)),
    EF(DF03, EE01, RK1_DF03, UK1_DF03, BINARY(1893)),
    EF(DF03, EE02, RK1_DF03, UK1_DF03, BINARY(1893)),
    EF(DF03, EE03, RK1_DF03, UK1_DF03, BINARY(1893)),
    EF(DF03, ED01, RK1_DF03, UK1_DF03, BINARY(3267)),
    EF(DF03, ED02, RK1_DF03, UK1_DF03, BINARY(3267)),
    EF(DF03, ED03, RK1_DF03, UK1_DF03, BINARY(3267)),
    EF(DF03, ED04, RK1_DF03, UK1_DF03, BINARY(3267)),
    EF(DF03, ED05, RK1_DF03, UK1_DF03, BINARY(3267)),
};

enum df key_home(enum key key)
{
    FOR_EACH_DF (df, ALL_DFS)
        if (dfs[df].keys & KEY(key))
            return df;
    return NO_DF;
}
