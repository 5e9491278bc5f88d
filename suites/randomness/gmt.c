/* GM/T 0005-2021, clause 5. It is no part of WS/T 543, and shares the collection of 5.3. */
#include "clauses.h"
#include "collection.h"

#define BY(test) JUDGES_CHALLENGES(BATTERY_GMT, test)

static const struct test_case cases[] = {
    {"gmt-5.1", "Monobit frequency", "单比特频数检测",
     N_("A sample holds as many ones as zeros, within chance (GM/T 0005, 5.1)."),
     BY(TEST_FREQUENCY)},
    {"gmt-5.2", "Frequency within blocks", "块内频数检测",
     N_("Each block holds about as many ones as zeros (GM/T 0005, 5.2)."),
     BY(TEST_BLOCK_FREQUENCY)},
    {"gmt-5.3", "Poker", "扑克检测",
     N_("All values of 4 bits, and of 8, come about equally often (GM/T 0005, 5.3)."),
     BY(TEST_POKER)},
    {"gmt-5.4", "Overlapping subsequences", "重叠子序列检测",
     N_("All overlapping patterns of one length come about equally often (GM/T 0005, 5.4)."),
     BY(TEST_SERIAL)},
    {"gmt-5.5", "Number of runs", "游程总数检测",
     N_("The bits change as often as chance has it (GM/T 0005, 5.5)."), BY(TEST_RUNS)},
    {"gmt-5.6", "Distribution of runs", "游程分布检测",
     N_("Runs of each length, of ones and of zeros, come as often as chance has it (GM/T 0005, "
        "5.6)."),
     BY(TEST_RUNS_DISTRIBUTION)},
    {"gmt-5.7", "Longest run in a block", "块内最大游程检测",
     N_("The longest run of ones in a block, and of zeros, is as long as chance has it (GM/T 0005, "
        "5.7)."),
     BY(TEST_LONGEST_RUN)},
    {"gmt-5.8", "Binary derivative", "二元推导检测",
     N_("The repeated XORs of neighbouring bits hold as many ones as zeros (GM/T 0005, 5.8)."),
     BY(TEST_DERIVATIVE)},
    {"gmt-5.9", "Autocorrelation", "自相关检测",
     N_("A bit does not tell the one a few places on (GM/T 0005, 5.9)."), BY(TEST_AUTOCORRELATION)},
    {"gmt-5.10", "Matrix rank", "矩阵秩检测",
     N_("Matrices of the bits have the ranks of random ones (GM/T 0005, 5.10)."), BY(TEST_RANK)},
    {"gmt-5.11", "Cumulative sums", "累加和检测",
     N_("The running sum strays as far as a random walk (GM/T 0005, 5.11)."),
     BY(TEST_CUMULATIVE_SUMS)},
    {"gmt-5.12", "Approximate entropy", "近似熵检测",
     N_("The bits before do not tell the next one (GM/T 0005, 5.12)."), BY(TEST_ENTROPY)},
    {"gmt-5.13", "Linear complexity", "线性复杂度检测",
     N_("No short shift register gives the bits (GM/T 0005, 5.13)."), BY(TEST_LINEAR_COMPLEXITY)},
    {"gmt-5.14", "Maurer's universal test", "Maurer 通用统计检测",
     N_("The bits cannot be compressed (GM/T 0005, 5.14)."), BY(TEST_UNIVERSAL)},
    {"gmt-5.15", "Discrete Fourier transform", "离散傅立叶检测",
     N_("The spectrum shows no periodic feature (GM/T 0005, 5.15)."), BY(TEST_SPECTRAL)},
};

const struct clause gmt_cases = {"gmt",           N_("GM/T 0005 randomness"), "gmt", cases,
                                 COUNT_OF(cases), .on_request = true};
