/*
 * Part 6, tables 2 and 3. Rows 15, 16, 17 and 19 of table 2, and 5 and 6 of table 3, are cases that
 * the harness runs. The English is ASCII, so it outlasts a spreadsheet that saves in a Western code
 * page.
 */
#include "items.h"

#define WITHIN(nominal, tolerance) \
    HUNDREDTHS((nominal) - (tolerance)), HUNDREDTHS((nominal) + (tolerance))

static const struct lab_line verdict[] = {{"verdict", "", "", .role = OBSERVED}, {0}};

/* Part 2, table 2. */
static const struct lab_line sizes[] = {
    {"width", "width L", "宽度 L", MEASURED, LENGTH, WITHIN(8560, 3)},
    {"height", "height W", "高度 W", MEASURED, LENGTH, WITHIN(5398, 3)},
    {"thickness", "thickness T", "厚度 T", MEASURED, LENGTH, WITHIN(81, 3)},
    {"radius", "corner radius R", "倒角半径 R", MEASURED, LENGTH, WITHIN(318, 30)},
    {0},
};

static const struct lab_line heat[] = {
    {"temperature", "test temperature", "试验温度", CONDITION, TEMPERATURE, WHOLE(50), NO_MOST},
    {"time", "test time", "试验时间", CONDITION, DURATION, WHOLE(2), NO_MOST},
    {"verdict", "function and look", "功能与外观", .role = OBSERVED},
    {0},
};

static const struct lab_line cold[] = {
    {"temperature", "test temperature", "试验温度", CONDITION, TEMPERATURE, NO_LEAST, 0},
    {"time", "test time", "试验时间", CONDITION, DURATION, WHOLE(2), NO_MOST},
    {"verdict", "function and look", "功能与外观", .role = OBSERVED},
    {0},
};

static const struct lab_line colours[MOST_LINES + 1] = {
    {"sample L", "sample L*", "测试样卡 L*", COLOUR, LIGHTNESS, NO_LEAST, NO_MOST},
    {"sample a", "sample a*", "测试样卡 a*", COLOUR, CHROMA, NO_LEAST, NO_MOST},
    {"sample b", "sample b*", "测试样卡 b*", COLOUR, CHROMA, NO_LEAST, NO_MOST},
    {"reference L", "reference L*", "标准样卡 L*", COLOUR, LIGHTNESS, NO_LEAST, NO_MOST},
    {"reference a", "reference a*", "标准样卡 a*", COLOUR, CHROMA, NO_LEAST, NO_MOST},
    {"reference b", "reference b*", "标准样卡 b*", COLOUR, CHROMA, NO_LEAST, NO_MOST},
    {0},
};

static const struct lab_line wear[] = {
    {"cycles", "abrasion", "磨损圈数", CONDITION, CYCLES, WHOLE(200), NO_MOST},
    {"verdict", "look afterwards", "试验后外观", .role = OBSERVED},
    {0},
};

static const struct lab_line reliability[] = {
    {"MTBF", "mean time between failures", "平均无故障工作时间", MEASURED, LIFETIME, WHOLE(5000),
     NO_MOST},
    {0},
};

static const char physical[] = "The card meets GB/T 14916, tested by GB/T 17554.1.";
static const char contactless[] = "The card meets ISO/IEC 14443-1, tested by GB/T 17554.1.";
static const char radio[] = "The terminal meets ISO/IEC 14443-2, tested by ISO/IEC 10373-6.";
static const char rugged[] = "The terminal meets GB/T 18239.";
static const char safe[] = "The terminal meets GB 4943.";

const struct lab_item lab_items[] = {
    {"4.2.1-1", "Size of the card", "卡尺寸",
     "Width, height, thickness and corner radius are within the tolerances of part 2, table 2, "
     "measured by GB/T 17554.1.",
     sizes},
    {"4.2.1-2", "Size and warpage in heat and damp", "温湿度下的尺寸稳定性与翘曲", physical,
     verdict},
    {"4.2.1-3", "Bending stiffness", "弯曲韧性", physical, verdict},
    {"4.2.1-4", "Repeated bending", "动态弯曲应力", contactless, verdict},
    {"4.2.1-5", "Repeated twisting", "动态扭曲应力", contactless, verdict},
    {"4.2.1-6", "Static electricity", "防静电", contactless, verdict},
    {"4.2.1-7", "Ultraviolet light", "紫外线", contactless, verdict},
    {"4.2.1-8", "X-rays", "X 射线", contactless, verdict},
    {"4.2.1-9", "Peel strength", "剥离强度", physical, verdict},
    {"4.2.1-10", "Cards sticking together", "粘连或并块", physical, verdict},
    {"4.2.1-11", "Alternating magnetic field", "交变磁场",
     "The card meets ISO/IEC 14443-1, tested by ISO/IEC 10373-6.", verdict},
    {"4.2.1-12", "Initialisation and anticollision", "初始化和防冲突",
     "The card meets ISO/IEC 14443-3, tested by ISO/IEC 10373-6.", verdict},
    {"4.2.1-13", "Highest working temperature", "工作温度上限",
     "Through 2 h at 50 deg C (5.1; GB/T 2423.2, test Bb or Bd) the card works, and keeps its "
     "shape and look.",
     heat},
    {"4.2.1-14", "Lowest working temperature", "工作温度下限",
     "Through 2 h at 0 deg C (5.1; GB/T 2423.1, test Ab or Ad) the card works, and keeps its shape "
     "and look.",
     cold},
    {"4.2.1-18", "RF power and signal interface", "射频功率和信号接口",
     "The card meets ISO/IEC 14443-2, tested by ISO/IEC 10373-6.", verdict},
    {"4.2.1-20", "Layout of the print", "印刷图案与文字位置",
     "Pictures and text stand where part 2, 6.3 puts them, and the bar code and the magnetic "
     "stripe read correctly (5.2).",
     verdict},
    {"4.2.1-21", "Colour of the print", "印刷色差",
     "The colour difference Delta E*ab between the sample and the reference card is at most 5.00 "
     "(5.2).",
     colours},
    {"4.2.1-22", "Wear of the print", "印刷牢度",
     "After 200 cycles of abrasion the eye sees no clear change in pictures, colours or characters "
     "(5.2).",
     wear},

    {"4.2.2-1", "Look and build", "外观与结构",
     "The terminal is whole, clean and firmly built, with no makeshift wiring, sound and labelled "
     "controls, and a nameplate and trade mark (5.5.1).",
     verdict},
    {"4.2.2-2", "Basic equipment", "基本物理配置",
     "The terminal has an ISO/IEC 14443 reader, an ID-000 slot for a SAM, USB or RS-232, and an "
     "indicator light (5.5.2).",
     verdict},
    {"4.2.2-3", "Reading", "读取功能",
     "Used as its manual says, the terminal reads cards as part 5 requires (5.5.3).", verdict},
    {"4.2.2-4", "Communication", "通信功能",
     "Used as its manual says, the terminal communicates as part 5 requires (5.5.3).", verdict},
    {"4.2.2-7", "Carrier frequency", "工作频率", radio, verdict},
    {"4.2.2-8", "Field strength", "工作场强", radio, verdict},
    {"4.2.2-9", "Modulation waveform", "调制波形", radio, verdict},
    {"4.2.2-10", "Bit rate", "通信速率", radio, verdict},
    {"4.2.2-11", "Power delivered to the card", "向卡传输的功率", radio, verdict},
    {"4.2.2-12", "Protocol with the SAM", "与 SAM 卡的通信协议",
     "The terminal meets GB/T 16649.3, tested by GB/T 17554.3.", verdict},
    {"4.2.2-13", "Lowest working temperature", "工作温度下限", rugged, verdict},
    {"4.2.2-14", "Lowest storage temperature", "贮运温度下限", rugged, verdict},
    {"4.2.2-15", "Highest working temperature", "工作温度上限", rugged, verdict},
    {"4.2.2-16", "Highest storage temperature", "贮运温度上限", rugged, verdict},
    {"4.2.2-17", "Steady damp heat at work", "工作时的恒定湿热", rugged, verdict},
    {"4.2.2-18", "Steady damp heat in storage", "贮运时的恒定湿热", rugged, verdict},
    {"4.2.2-19", "Vibration", "振动", rugged, verdict},
    {"4.2.2-20", "Shock", "冲击", rugged, verdict},
    {"4.2.2-21", "Bumps", "碰撞", rugged, verdict},
    {"4.2.2-22", "Drop in the package", "包装跌落", rugged, verdict},
    {"4.2.2-23", "Radiated emission", "辐射骚扰", rugged, verdict},
    {"4.2.2-24", "Conducted emission", "传导骚扰", rugged, verdict},
    {"4.2.2-25", "Immunity to electrostatic discharge", "静电放电抗扰度", rugged, verdict},
    {"4.2.2-26", "Immunity to fast transient bursts", "电快速瞬变脉冲群抗扰度", rugged, verdict},
    {"4.2.2-27", "Immunity to surges", "浪涌抗扰度", rugged, verdict},
    {"4.2.2-28", "Immunity to conducted RF", "射频传导抗扰度", rugged, verdict},
    {"4.2.2-29", "Immunity to mains magnetic fields", "工频磁场抗扰度", rugged, verdict},
    {"4.2.2-30", "Immunity to voltage dips, breaks and changes", "电压暂降、中断与变化抗扰度",
     rugged, verdict},
    {"4.2.2-31", "Immunity to radiated RF", "射频辐射抗扰度", rugged, verdict},
    {"4.2.2-32", "Harmonic currents", "谐波电流", "The terminal meets GB/T 17625.1.", verdict},
    {"4.2.2-33", "Touch and protective conductor currents", "接触电流和保护导体电流", safe,
     verdict},
    {"4.2.2-34", "Dielectric strength", "抗电强度", safe, verdict},
    {"4.2.2-35", "Resistance of the earthing", "接地导体及其连接的电阻", safe, verdict},
    {"4.2.2-36", "Reliability (MTBF)", "可靠性（MTBF）",
     "The mean time between failures, found by GB/T 18239, is at least 5000 h (5.5.4).",
     reliability},
};

const size_t lab_item_count = COUNT_OF(lab_items);

struct line_text lab_line_key(const struct lab_item *item, const struct lab_line *line)
{
    struct line_text key = {""};
    string_append(key.text, sizeof key.text, "%s %s", item->id, line->key);
    return key;
}

struct line_text lab_line_limit(const struct lab_line *line)
{
    struct line_text limit = {""};
    char *text = limit.text;
    if (line->role == OBSERVED)
        string_append(text, sizeof limit.text, "pass");
    else if (line->role == COLOUR)
        string_append(text, sizeof limit.text, "Delta E*ab at most %s",
                      amount_describe(CHROMA, MOST_COLOUR_DIFFERENCE).text);
    else if (line->most == NO_MOST)
        string_append(text, sizeof limit.text, "at least %s",
                      amount_describe(line->quantity, line->least).text);
    else if (line->least == NO_LEAST)
        string_append(text, sizeof limit.text, "at most %s",
                      amount_describe(line->quantity, line->most).text);
    else
        string_append(text, sizeof limit.text, "%s to %s",
                      amount_describe(line->quantity, line->least).text,
                      amount_describe(line->quantity, line->most).text);
    return limit;
}
