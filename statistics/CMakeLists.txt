# The kernels are compiled twice on x86-64, and the program chooses one set when it runs.
file(GLOB kernel_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} kernels/*.c)
add_layer(rhc_statistics USES rhc_base HIDES PkgConfig::FFTW PkgConfig::GSL m EXCEPT ${kernel_sources})

function(add_kernels name)
    add_library(rhc_kernels_${name} OBJECT ${kernel_sources})
    target_link_libraries(rhc_kernels_${name} PRIVATE rhc_base)
    target_compile_definitions(rhc_kernels_${name} PRIVATE KERNEL_SET=${name})
    target_compile_options(rhc_kernels_${name} PRIVATE -O3 -Wno-psabi ${ARGN}
                           $<$<BOOL:${RHCTEST_WERROR}>:-Werror>)
    target_link_libraries(rhc_statistics PRIVATE rhc_kernels_${name})
endfunction()

add_kernels(portable)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
    add_kernels(avx2 -mavx2 -mbmi -mbmi2 -mpopcnt
                # GCC does not align the stack for AVX on Windows.
                $<$<BOOL:${WIN32}>:-Wa,-muse-unaligned-vector-move>)
    target_compile_definitions(rhc_statistics PRIVATE HAS_AVX2_KERNELS)
endif()
