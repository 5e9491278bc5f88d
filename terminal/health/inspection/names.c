#include "names.h"

const char *df_title(enum df df)
{
    static const char *const titles[DF_COUNT] = {
        [DDF1] = "卡识别数据区 Card identification",
        [DF01] = "身份识别数据区 Identity",
        [DF02] = "基础健康数据区 Basic health",
        [DF03] = "管理数据区 Visits",
    };
    return titles[df];
}

const char *ef_title(enum ef file)
{
    static const char *const titles[] = {
        [DDF1_EF05] = "发卡机构基本数据 Issuer",
        [DDF1_EF06] = "持卡人基本信息 Holder",
        [DDF1_EF07] = "持卡人照片 Photo",
        [DDF1_EF08] = "持卡人支付信息 Payment",
        [DF01_EF05] = "地址信息 Addresses",
        [DF01_EF06] = "联系人信息 Contacts",
        [DF01_EF07] = "职业、婚姻信息 Occupation and marriage",
        [DF01_EF08] = "证件记录信息 Documents",
        [DF02_EF05] = "临床基本数据 Clinical data",
        [DF02_EF06] = "特殊信息数据 Special data",
        [DF02_EF07] = "过敏基本数据 Allergies",
        [DF02_EF08] = "免疫基本数据 Vaccinations",
        [DF03_EF05] = "住院信息索引 Index of hospital stays",
        [DF03_EF06] = "门诊信息索引 Index of outpatient visits",
    };
    if (ef_is(file, VISIT_FILES))
        return ef_is(file, INPATIENT_FILES) ? "住院信息 Hospital stay"
                                            : "门诊信息 Outpatient visit";
    return titles[file];
}

static const char *const titles_by_tag[] = {
    [1] = "卡的类别 Card type",
    [2] = "规范版本 Specification version",
    [3] = "发卡机构名称 Issuer's name",
    [4] = "发卡机构代码 Issuer's code",
    [5] = "发卡机构公钥证书 Issuer's certificate",
    [6] = "发卡时间 Date of issue",
    [7] = "卡有效期 Expiry date",
    [8] = "卡号 Card number",
    [9] = "安全码 Security code",
    [10] = "发卡序列号 Issue serial",
    [11] = "姓名 Name",
    [12] = "性别 Sex",
    [13] = "民族代码 Ethnic group",
    [14] = "出生日期 Date of birth",
    [15] = "居民身份证号码 Identity number",
    [16] = "本人电话1 Phone 1",
    [17] = "本人电话2 Phone 2",
    [18] = "医疗费用支付方式1 Way of payment 1",
    [19] = "医疗费用支付方式2 Way of payment 2",
    [20] = "医疗费用支付方式3 Way of payment 3",
    [21] = "地址类别1 Kind of address 1",
    [22] = "地址1 Address 1",
    [23] = "地址类别2 Kind of address 2",
    [24] = "地址2 Address 2",
    [25] = "联系人姓名1 Name of contact 1",
    [26] = "联系人关系1 Relation of contact 1",
    [27] = "联系人电话1 Phone of contact 1",
    [28] = "联系人姓名2 Name of contact 2",
    [29] = "联系人关系2 Relation of contact 2",
    [30] = "联系人电话2 Phone of contact 2",
    [31] = "联系人姓名3 Name of contact 3",
    [32] = "联系人关系3 Relation of contact 3",
    [33] = "联系人电话3 Phone of contact 3",
    [34] = "文化程度代码 Education",
    [35] = "婚姻状况代码 Marital status",
    [36] = "职业代码 Occupation",
    [37] = "证件类别 Kind of document",
    [38] = "证件号码 Document number",
    [39] = "健康档案编号 Health record number",
    [40] = "新农合证（卡）号 Rural cooperative number",
    [41] = "ABO血型代码 ABO blood group",
    [42] = "RH血型代码 Rh blood group",
    [43] = "哮喘标志 Asthma",
    [44] = "心脏病标志 Heart disease",
    [45] = "心脑血管病标志 Vascular disease",
    [46] = "癫痫病标志 Epilepsy",
    [47] = "凝血紊乱标志 Clotting disorder",
    [48] = "糖尿病标志 Diabetes",
    [49] = "青光眼标志 Glaucoma",
    [50] = "透析标志 Dialysis",
    [51] = "器官移植标志 Organ transplant",
    [52] = "器官缺失标志 Missing organ",
    [53] = "可装卸的义肢标志 Removable prosthesis",
    [54] = "心脏起搏器标志 Pacemaker",
    [55] = "其他医学警示名称 Other medical alert",
    [56] = "精神病标志 Mental illness",
    [57] = "应用城市代码 City code",
};

const char *field_title(enum ef file, size_t field)
{
    static const char *const cyclic[2][2] = {{"过敏物质名称 Allergen", "过敏反应 Reaction"},
                                             {"免疫接种名称 Vaccine", "免疫接种时间 Date"}};
    return ef_is(file, CYCLIC_FILES) ? cyclic[file - DF02_EF07][field]
                                     : titles_by_tag[efs[file].fields[field].tag];
}
