#include "layout.h"

#include "traits.h"

const struct directory_entry card_directories[DIRECTORIES] = {
    [DIR_MF] = {0x3F00, DIR_MF, "1PAY.SYS.DDF01", 14},
    [DIR_DDF1] = {0xDDF1, DIR_MF, "WS.SYS.DDF01", 12},
    [DIR_DF01] = {0xDF01, DIR_DDF1, "\x91\x56\x00\x01\x32\x00", 6},
    [DIR_DF02] = {0xDF02, DIR_DDF1, "\x91\x56\x00\x01\x32\x01", 6},
    [DIR_DF03] = {0xDF03, DIR_DDF1, "\x91\x56\x00\x01\x32\x02", 6},
};

/* Part 2, table 19. */
const struct key_entry card_keys[CARD_KEYS] = {
    {"STK_MF", DIR_MF, SECURES_MESSAGES, 0x02, 1, 1},
    {"BK_MF", DIR_MF, LOCKS, 0x03, 1, 1},
    {"IRK_DDF1", DIR_DDF1, PROVES_CARD, 0x00, 2, 2},
    {"STK_DDF1", DIR_DDF1, SECURES_MESSAGES, 0x02, 1, 1},
    {"RK1_DDF1", DIR_DDF1, READS, 0x04, 2, 2},
    {"UK1_DDF1", DIR_DDF1, UPDATES_1, 0x05, 1, 2},
    {"STK_DF01", DIR_DF01, SECURES_MESSAGES, 0x82, 1, 1},
    {"LK_DF01", DIR_DF01, LOCKS, 0x83, 1, 1},
    {"RK1_DF01", DIR_DF01, READS, 0x84, 2, 2},
    {"UK1_DF01", DIR_DF01, UPDATES_1, 0x85, 1, 2},
    {"STK_DF02", DIR_DF02, SECURES_MESSAGES, 0x82, 2, 1},
    {"LK_DF02", DIR_DF02, LOCKS, 0x83, 1, 1},
    {"RK1_DF02", DIR_DF02, READS, 0x84, 2, 2},
    {"UK1_DF02", DIR_DF02, UPDATES_1, 0x85, 2, 2},
    {"UK2_DF02", DIR_DF02, UPDATES_2, 0x86, 2, 2},
    {"UK3_DF02", DIR_DF02, UPDATES_3, 0x87, 2, 2},
    {"STK_DF03", DIR_DF03, SECURES_MESSAGES, 0x82, 2, 1},
    {"LK_DF03", DIR_DF03, LOCKS, 0x83, 1, 1},
    {"RK1_DF03", DIR_DF03, READS, 0x84, 2, 2},
    {"UK1_DF03", DIR_DF03, UPDATES_1, 0x85, 2, 2},
    {"UK2_DF03", DIR_DF03, ERASES, 0x86, 1, 2},
};

uint8_t key_id(const struct key_entry *key, unsigned traits)
{
    return (traits & OTHER_KEY_IDS) && key->purpose != PROVES_CARD ? key->id | 0x08 : key->id;
}

unsigned key_levels(const struct key_entry *key, unsigned traits)
{
    return traits & OTHER_KEY_LEVELS ? (key->levels + 1U) % 3 : key->levels;
}

#define TEXT(tag, length, value) ROW(tag, length, value, NULL)
#define DIGITS(tag, length, value) ROW(tag, length, NULL, value)

/* Part 3, tables 2 to 11. The holder is a specimen: no such person, number or address exists. */
static const struct item issuer[] = {
    TEXT(1, 1, "1"),
    TEXT(2, 4, "1.00"),
    TEXT(3, 30, "测试发卡机构"),
    DIGITS(4, 11, "999900000000000000001"),
    TEXT(5, 180, ""), /* the test issuer's certificate goes here */
    DIGITS(6, 4, "20171201"),
    TEXT(8, 18, "000000199001010000"),
    TEXT(9, 3, "000"),
    TEXT(10, 10, "0000001015"),
    DIGITS(57, 3, "210000"),
};
static const struct item holder[] = {
    TEXT(11, 30, "测试样卡"),
    DIGITS(12, 1, "01"),
    DIGITS(13, 1, "01"),
    DIGITS(14, 4, "19900101"),
    TEXT(15, 18, "000000199001010000"),
};
static const struct item payment[] = {
    DIGITS(7, 4, "20991231"), TEXT(16, 20, "00000000001"), TEXT(17, 20, "00000000002"),
    DIGITS(18, 1, "01"),      DIGITS(19, 1, "07"),         DIGITS(20, 1, ""),
};
static const struct item addresses[] = {
    DIGITS(21, 1, "01"),
    TEXT(22, 100, "测试省测试市样卡路1号"),
    DIGITS(23, 1, "02"),
    TEXT(24, 100, "测试省测试市样卡路2号"),
};
static const struct item contacts[] = {
    TEXT(25, 30, "联系人甲"), DIGITS(26, 1, "10"), TEXT(27, 20, "00000000003"),
    TEXT(28, 30, "联系人乙"), DIGITS(29, 1, "51"), TEXT(30, 20, "00000000004"),
    TEXT(31, 30, ""),         DIGITS(32, 1, ""),   TEXT(33, 20, ""),
};
static const struct item occupation[] = {
    DIGITS(34, 1, "21"),
    DIGITS(35, 1, "20"),
    TEXT(36, 3, "999"),
};
static const struct item documents[] = {
    DIGITS(37, 1, "01"),
    TEXT(38, 18, "000000199001010000"),
    TEXT(39, 17, "00000000000000001"),
    TEXT(40, 18, ""),
};
static const struct item clinical[] = {
    DIGITS(41, 1, "01"), DIGITS(42, 1, "02"), DIGITS(43, 1, "01"), DIGITS(44, 1, "00"),
    DIGITS(45, 1, "00"), DIGITS(46, 1, "00"), DIGITS(47, 1, "00"), DIGITS(48, 1, "01"),
    DIGITS(49, 1, "00"), DIGITS(50, 1, "00"), DIGITS(51, 1, "00"), DIGITS(52, 1, "00"),
    DIGITS(53, 1, "00"), DIGITS(54, 1, "00"), TEXT(55, 40, "无"),
};
static const struct item special[] = {
    DIGITS(56, 1, "00"),
};

#define ITEMS(items) COUNT_OF(items), 0, items

const struct file_entry card_files[CARD_FILES] = {
    {DIR_DDF1, 0xEF05, VARIABLE_RECORDS, ANYBODY, NOBODY, ITEMS(issuer)},
    {DIR_DDF1, 0xEF06, VARIABLE_RECORDS, READS, NOBODY, ITEMS(holder)},
    {DIR_DDF1, 0xEF07, TRANSPARENT, READS, UPDATES_1, 0, 3074, NULL},
    {DIR_DDF1, 0xEF08, VARIABLE_RECORDS, READS, UPDATES_1, ITEMS(payment)},
    {DIR_DF01, 0xEF05, VARIABLE_RECORDS, READS, UPDATES_1, ITEMS(addresses)},
    {DIR_DF01, 0xEF06, VARIABLE_RECORDS, READS, UPDATES_1, ITEMS(contacts)},
    {DIR_DF01, 0xEF07, VARIABLE_RECORDS, READS, UPDATES_1, ITEMS(occupation)},
    {DIR_DF01, 0xEF08, VARIABLE_RECORDS, READS, UPDATES_1, ITEMS(documents)},
    {DIR_DF02, 0xEF05, VARIABLE_RECORDS, READS, UPDATES_1, ITEMS(clinical)},
    {DIR_DF02, 0xEF06, VARIABLE_RECORDS, READS, UPDATES_2, ITEMS(special)},
    {DIR_DF02, 0xEF07, CYCLIC_RECORDS, READS, UPDATES_3, 3, 120, NULL},
    {DIR_DF02, 0xEF08, CYCLIC_RECORDS, READS, UPDATES_3, 10, 24, NULL},
    {DIR_DF03, 0xEF05, INDEX_RECORDS, READS, UPDATES_1, 3, 1, NULL},
    {DIR_DF03, 0xEF06, INDEX_RECORDS, READS, UPDATES_1, 5, 1, NULL},
    {DIR_DF03, 0xEE01, TRANSPARENT, READS, UPDATES_1, 0, 1893, NULL},
    {DIR_DF03, 0xEE02, TRANSPARENT, READS, UPDATES_1, 0, 1893, NULL},
    {DIR_DF03, 0xEE03, TRANSPARENT, READS, UPDATES_1, 0, 1893, NULL},
    {DIR_DF03, 0xED01, TRANSPARENT, READS, UPDATES_1, 0, 3267, NULL},
    {DIR_DF03, 0xED02, TRANSPARENT, READS, UPDATES_1, 0, 3267, NULL},
    {DIR_DF03, 0xED03, TRANSPARENT, READS, UPDATES_1, 0, 3267, NULL},
    {DIR_DF03, 0xED04, TRANSPARENT, READS, UPDATES_1, 0, 3267, NULL},
    {DIR_DF03, 0xED05, TRANSPARENT, READS, UPDATES_1, 0, 3267, NULL},
};
