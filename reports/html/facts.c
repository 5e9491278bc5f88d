/* What was tested, by whom and with what, and the digests that tie the report to its files. */
#include "parts.h"

#include <string.h>

enum fact_style {
    ALWAYS_SHOWN = 1, /* even when it is unknown, as a reader will look for it */
    OUR_WORDS = 2,    /* so it is translated, as a name must not be */
    CODE = 4,
};

static const struct {
    enum run_fact fact;
    const char *english;
    const char *chinese;
    unsigned style;
} rows[] = {
    {FACT_SAMPLE, "Sample", "样品", ALWAYS_SHOWN},
    {FACT_BUILD, "Build", "构建版本", CODE},
    {FACT_STARTED, "Date (UTC)", "日期 (UTC)", ALWAYS_SHOWN},
    {FACT_LAB, "Laboratory", "检测机构", ALWAYS_SHOWN},
    {FACT_OPERATOR, "Operator", "操作员", ALWAYS_SHOWN},
    {FACT_READER, "Reader", "读卡器", ALWAYS_SHOWN | OUR_WORDS},
    {FACT_CIPHER, "Cipher", "密码算法", ALWAYS_SHOWN | OUR_WORDS},
    {FACT_CARD, "Card factor", "卡片分散因子", CODE},
    {FACT_KEYS, "Keys", "密钥", OUR_WORDS},
    {FACT_ATR, "ATR", "复位应答", CODE},
    {FACT_KEY_CHECK, "Key check", "密钥校验值", CODE},
    {FACT_TOOL_VERSION, "rhctest version", "rhctest 版本", ALWAYS_SHOWN},
    {FACT_SEED, "Seed", "随机种子", ALWAYS_SHOWN},
    {FACT_SETTINGS, "Settings", "运行选项", CODE},
    {FACT_SHARD, "Shard", "分片", 0},
    {FACT_FAULT, "Injected fault", "注入的故障", CODE},
    {FACT_VARIANTS, "Variants", "参考卡变体", CODE},
};

void put_facts(FILE *out, const struct results *results)
{
    struct totals totals = results_totals(results);
    put(out, "<dl class='facts'>\n");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *value = results->facts[rows[i].fact];
        const char *label = words(rows[i].english, rows[i].chinese);
        if (value && value[0])
            put(out, "<dt>%s</dt><dd class='%s'>%s</dd>\n", label,
                rows[i].style & CODE ? "code" : "",
                rows[i].style & OUR_WORDS ? TRANSLATED(value) : value);
        else if (rows[i].style & ALWAYS_SHOWN)
            put(out, "<dt>%s</dt><dd class='quiet'>%s</dd>\n", label, words("not given", "未填写"));
    }
    put(out,
        words("<dt>Extent</dt><dd>%" PRIu64 " APDUs in %.1f s</dd>\n",
              "<dt>检测量</dt><dd>%" PRIu64 " 条 APDU，用时 %.1f 秒</dd>\n"),
        totals.apdus, results->seconds);
    if (results->rounds)
        put(out, "<dt>%s</dt><dd>%" PRIu64 "</dd>\n", words("Whole rounds", "完整轮数"),
            results->rounds);
    put(out, "</dl>\n");
}

static void put_digest(FILE *out, const char *line, bool is_input)
{
    int length = (int)strcspn(line, " ");
    char digest[80];
    snprintf(digest, sizeof digest, "%.*s", length, line);
    put(out,
        is_input ? words("<dt>SHA-256 of the input %s</dt>", "<dt>输入文件 %s 的 SHA-256</dt>")
                 : words("<dt>SHA-256 of %s</dt>", "<dt>%s 的 SHA-256</dt>"),
        line + length + strspn(line + length, " "));
    put(out, "<dd class='code'>%s</dd>\n", digest);
}

void put_digests(FILE *out, const struct results *results)
{
    const char *profile = results->facts[FACT_PROFILE_DIGEST];
    put(out, "<dl class='digests'>\n");
    if (profile)
        put(out, "<dt>%s</dt><dd class='code'>%s</dd>\n",
            results_disagree_on(results, FACT_PROFILE_DIGEST)
                ? words("Profile digests, which differ", "配置文件摘要（各不相同）")
                : words("Profile digest, keys left out", "配置文件摘要（不含密钥）"),
            profile);
    for (size_t i = 0; i < results->evidence.count; i++)
        put_digest(out, results->evidence.items[i], false);
    for (size_t i = 0; i < results->inputs.count; i++)
        put_digest(out, results->inputs.items[i], true);
    put(out, "</dl>\n");
}
