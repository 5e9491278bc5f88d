/* In English too they start with the standard's own name, which has no English. */
#include "names.h"

const char *df_title(enum df df)
{
    static const char *const titles[DF_COUNT] = {
        [DDF1] = N_("卡识别数据区 Card identification"),
        [DF01] = N_("身份识别数据区 Identity"),
        [DF02] = N_("基础健康数据区 Basic health"),
        [DF03] = N_("管理数据区 Visits"),
    };
    return _(titles[df]);
}

const char *ef_title(enum ef file)
{
    static const char *const titles[] = {
        [DDF1_EF05] = N_("发卡机构基本数据 Issuer"),
        [DDF1_EF06] = N_("持卡人基本信息 Holder"),
        [DDF1_EF07] = N_("持卡人照片 Photo"),
        [DDF1_EF08] = N_("持卡人支付信息 Payment"),
        [DF01_EF05] = N_("地址信息 Addresses"),
        [DF01_EF06] = N_("联系人信息 Contacts"),
        [DF01_EF07] = N_("职业、婚姻信息 Occupation and marriage"),
        [DF01_EF08] = N_("证件记录信息 Documents"),
        [DF02_EF05] = N_("临床基本数据 Clinical data"),
        [DF02_EF06] = N_("特殊信息数据 Special data"),
        [DF02_EF07] = N_("过敏基本数据 Allergies"),
        [DF02_EF08] = N_("免疫基本数据 Vaccinations"),
        [DF03_EF05] = N_("住院信息索引 Index of hospital stays"),
        [DF03_EF06] = N_("门诊信息索引 Index of outpatient visits"),
    };
    if (ef_is(file, VISIT_FILES))
        return _(ef_is(file, INPATIENT_FILES) ? N_("住院信息 Hospital stay")
                                              : N_("门诊信息 Outpatient visit"));
    return _(titles[file]);
}

static const char *const titles_by_tag[] = {
    [1] = N_("卡的类别 Card type"),
    [2] = N_("规范版本 Specification version"),
    [3] = N_("发卡机构名称 Issuer's name"),
    [4] = N_("发卡机构代码 Issuer's code"),
    [5] = N_("发卡机构公钥证书 Issuer's certificate"),
    [6] = N_("发卡时间 Date of issue"),
    [7] = N_("卡有效期 Expiry date"),
    [8] = N_("卡号 Card number"),
    [9] = N_("安全码 Security code"),
    [10] = N_("发卡序列号 Issue serial"),
    [11] = N_("姓名 Name"),
    [12] = N_("性别 Sex"),
    [13] = N_("民族代码 Ethnic group"),
    [14] = N_("出生日期 Date of birth"),
    [15] = N_("居民身份证号码 Identity number"),
    [16] = N_("本人电话1 Phone 1"),
    [17] = N_("本人电话2 Phone 2"),
    [18] = N_("医疗费用支付方式1 Way of payment 1"),
    [19] = N_("医疗费用支付方式2 Way of payment 2"),
    [20] = N_("医疗费用支付方式3 Way of payment 3"),
    [21] = N_("地址类别1 Kind of address 1"),
    [22] = N_("地址1 Address 1"),
    [23] = N_("地址类别2 Kind of address 2"),
    [24] = N_("地址2 Address 2"),
    [25] = N_("联系人姓名1 Name of contact 1"),
    [26] = N_("联系人关系1 Relation of contact 1"),
    [27] = N_("联系人电话1 Phone of contact 1"),
    [28] = N_("联系人姓名2 Name of contact 2"),
    [29] = N_("联系人关系2 Relation of contact 2"),
    [30] = N_("联系人电话2 Phone of contact 2"),
    [31] = N_("联系人姓名3 Name of contact 3"),
    [32] = N_("联系人关系3 Relation of contact 3"),
    [33] = N_("联系人电话3 Phone of contact 3"),
    [34] = N_("文化程度代码 Education"),
    [35] = N_("婚姻状况代码 Marital status"),
    [36] = N_("职业代码 Occupation"),
    [37] = N_("证件类别 Kind of document"),
    [38] = N_("证件号码 Document number"),
    [39] = N_("健康档案编号 Health record number"),
    [40] = N_("新农合证（卡）号 Rural cooperative number"),
    [41] = N_("ABO血型代码 ABO blood group"),
    [42] = N_("RH血型代码 Rh blood group"),
    [43] = N_("哮喘标志 Asthma"),
    [44] = N_("心脏病标志 Heart disease"),
    [45] = N_("心脑血管病标志 Vascular disease"),
    [46] = N_("癫痫病标志 Epilepsy"),
    [47] = N_("凝血紊乱标志 Clotting disorder"),
    [48] = N_("糖尿病标志 Diabetes"),
    [49] = N_("青光眼标志 Glaucoma"),
    [50] = N_("透析标志 Dialysis"),
    [51] = N_("器官移植标志 Organ transplant"),
    [52] = N_("器官缺失标志 Missing organ"),
    [53] = N_("可装卸的义肢标志 Removable prosthesis"),
    [54] = N_("心脏起搏器标志 Pacemaker"),
    [55] = N_("其他医学警示名称 Other medical alert"),
    [56] = N_("精神病标志 Mental illness"),
    [57] = N_("应用城市代码 City code"),
};

const char *field_title(enum ef file, size_t field)
{
    static const char *const cyclic[2][2] = {{N_("过敏物质名称 Allergen"), N_("过敏反应 Reaction")},
                                             {N_("免疫接种名称 Vaccine"), N_("免疫接种时间 Date")}};
    return _(ef_is(file, CYCLIC_FILES) ? cyclic[file - DF02_EF07][field]
                                       : titles_by_tag[efs[file].fields[field].tag]);
}
