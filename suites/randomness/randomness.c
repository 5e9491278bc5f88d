/* Part 6, 5.3. The first of these cases to run collects and examines for all 15. */
#include "clauses.h"
#include "collection.h"

#define BY(test) JUDGES_CHALLENGES(BATTERY_NIST, test)

static const struct test_case cases[] = {
    {"5.3-1", "Frequency", "频率测试",
     N_("The challenges hold as many ones as zeros, within chance (SP 800-22, 2.1)."),
     BY(TEST_FREQUENCY)},
    {"5.3-2", "Frequency within blocks", "块内频率测试",
     N_("Each block holds about as many ones as zeros (SP 800-22, 2.2)."),
     BY(TEST_BLOCK_FREQUENCY)},
    {"5.3-3", "Runs", "游程测试", N_("The bits change as often as chance has it (SP 800-22, 2.3)."),
     BY(TEST_RUNS)},
    {"5.3-4", "Longest run of ones", "块内最长游程测试",
     N_("The longest run of ones in a block is as long as chance has it (SP 800-22, 2.4)."),
     BY(TEST_LONGEST_RUN)},
    {"5.3-5", "Binary matrix rank", "二进制矩阵测试",
     N_("Matrices of the bits have the ranks of random ones (SP 800-22, 2.5)."), BY(TEST_RANK)},
    {"5.3-6", "Discrete Fourier transform", "离散付利叶变换测试",
     N_("The spectrum shows no periodic feature (SP 800-22, 2.6)."), BY(TEST_SPECTRAL)},
    {"5.3-7", "Non-overlapping templates", "非重叠模板匹配测试",
     N_("No aperiodic pattern comes too often or too seldom (SP 800-22, 2.7)."),
     BY(TEST_NON_OVERLAPPING)},
    {"5.3-8", "Overlapping template", "重叠模板匹配测试",
     N_("Runs of nine ones come as often as chance has it (SP 800-22, 2.8)."),
     BY(TEST_OVERLAPPING)},
    {"5.3-9", "Maurer's universal test", "MAURER'S 普通统计测试",
     N_("The bits cannot be compressed (SP 800-22, 2.9)."), BY(TEST_UNIVERSAL)},
    {"5.3-10", "Linear complexity", "线性复杂性测试",
     N_("No short shift register gives the bits (SP 800-22, 2.10)."), BY(TEST_LINEAR_COMPLEXITY)},
    {"5.3-11", "Serial", "连续测试",
     N_("All overlapping patterns of one length come about equally often (SP 800-22, 2.11)."),
     BY(TEST_SERIAL)},
    {"5.3-12", "Approximate entropy", "近似熵测试",
     N_("The bits before do not tell the next one (SP 800-22, 2.12)."), BY(TEST_ENTROPY)},
    {"5.3-13", "Cumulative sums", "累积和测试",
     N_("The running sum strays as far as a random walk (SP 800-22, 2.13)."),
     BY(TEST_CUMULATIVE_SUMS)},
    {"5.3-14", "Random excursions", "随机漂移测试",
     N_("Each cycle of the walk comes to the states near zero as chance has it (SP 800-22, 2.14)."),
     BY(TEST_EXCURSIONS)},
    {"5.3-15", "Random excursions variant", "随机漂移变异测试",
     N_("The whole walk comes to the states near zero as chance has it (SP 800-22, 2.15)."),
     BY(TEST_EXCURSIONS_VARIANT)},
};

CLAUSE(randomness_cases, "5.3", N_("Randomness"), "randomness", cases);
