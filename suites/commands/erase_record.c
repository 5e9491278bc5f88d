/* Part 6, 5.4.3.13; part 4, 5.5.1. */
#include "clauses.h"
#include "lockout.h"
#include "marks.h"
#include "sweep.h"

static void erases_each_record(struct terminal *t)
{
    expect_each_mark_can_be_set(t, MARK_FREE);
}

#define IN(files) ROW(OP_ERASE_RECORD, files)

static const struct test_case cases[] = {
    {"5.4.3.13-1", "Erase each index record", "擦除索引记录",
     N_("ERASE RECORD sets each record of DF03/EF05 and EF06 to FF, and no other record changes."),
     DF03_DATA_KEYS, .run = erases_each_record},
    {"5.4.3.13-2", "ERASE RECORD of a cyclic file", "对循环文件擦除记录",
     N_("In a record file that is no index, ERASE RECORD gives 6985 and writes nothing."),
     CYCLIC_KEYS, MISUSE(on_wrong_file, SW_NOT_ALLOWED, IN(CYCLIC_FILES))},
    {"5.4.3.13-3", "ERASE RECORD of a record that is not there", "擦除记录时记录号错误",
     N_("A record number past the index's last gives 6A83 and writes nothing."), DF03_DATA_KEYS,
     MISUSE(with_wrong_record_number, SW_NO_RECORD, IN(INDEX_FILES))},
    {"5.4.3.13-4", "ERASE RECORD without authentication", "未认证时擦除记录",
     N_("Without the erase right, ERASE RECORD gives 6982 and writes nothing."), DF03_DATA_KEYS,
     MISUSE(anywhere_without_rights, SW_NO_RIGHT, IN(INDEX_FILES))},
    {"5.4.3.13-5", "ERASE RECORD with no file", "未选文件时擦除记录",
     N_("With no current EF, ERASE RECORD gives 6986 and writes nothing."), DF03_DATA_KEYS,
     MISUSE(without_current_file, SW_NO_CURRENT_EF, IN(ONLY(DF03_EF05)))},
    {"5.4.3.13-6", "ERASE RECORD with a wrong Lc", "擦除记录的 Lc 错误",
     N_("With an Lc of 00, or another than 04, ERASE RECORD gives 6700 and writes nothing."),
     DF03_DATA_KEYS,
     SWEEP(SW_WRONG_LENGTH, PART(OP_ERASE_RECORD, DF03_EF05, LC, "00 03 05 08"),
           PART(OP_ERASE_RECORD, DF03_EF06, LC, "00 03 05 08"))},
    {"5.4.3.13-7", "ERASE RECORD of a binary file", "对二进制文件擦除记录",
     N_("In each binary file of DF03, ERASE RECORD gives 6981 and writes nothing."), DF03_DATA_KEYS,
     MISUSE(on_wrong_file, SW_WRONG_STRUCTURE, IN(VISIT_FILES))},
    {"5.4.3.13-8", "ERASE RECORD with a wrong MAC", "以错误的 MAC 擦除记录",
     N_("With one wrong bit in any byte of the MAC, ERASE RECORD gives 6988 and writes nothing."),
     DF03_DATA_KEYS | DF03_LOCK_KEYS, MISUSE(with_wrong_mac, SW_MAC_WRONG, IN(INDEX_FILES))},
    {"5.4.3.13-9", "Five wrong MACs to ERASE RECORD", "擦除记录 MAC 连错 5 次",
     N_("The fifth wrong MAC locks the application temporarily, and the fourth does not."),
     DF03_DATA_KEYS | DF03_LOCK_KEYS, MISUSE(fifth_wrong_mac_locks, ANY_ERROR, IN(INDEX_FILES))},
    {"5.4.3.13-10", "ERASE RECORD's lock closes the files", "擦除记录致锁后文件不可用",
     N_("After five wrong MACs, no file of the application can be read or written."),
     DF03_DATA_KEYS | DF03_LOCK_KEYS,
     MISUSE(mac_lock_closes_files, ANY_ERROR, IN(ONLY(DF03_EF06)))},
};

CLAUSE(erase_record_cases, "5.4.3.13", "ERASE RECORD", "commands", cases);
