pkg_check_modules(CUNIT REQUIRED IMPORTED_TARGET cunit)

include_directories(.)
add_library(unit_support STATIC unit/support.c)
target_link_libraries(unit_support PUBLIC rhc_base PkgConfig::CUNIT)

add_library(bench_support STATIC unit/bench_support.c)
target_link_libraries(bench_support PUBLIC unit_support rhc_cli)

# unit_test(NAME LIBRARY...): a test sees only the layers that it names.
function(unit_test name)
    add_executable(test_${name} unit/test_${name}.c)
    target_link_libraries(test_${name} PRIVATE unit_support ${ARGN})
    add_test(NAME ${name} COMMAND test_${name})
endfunction()

unit_test(ciphers rhc_terminal rhc_emulator)
unit_test(codecs)
unit_test(encoding)
unit_test(system)
unit_test(messages)
unit_test(keyring rhc_terminal)
unit_test(sam rhc_terminal rhc_emulator)
unit_test(reference_card rhc_emulator)
unit_test(smartcos_card rhc_smartcos_emulator)
target_compile_definitions(test_smartcos_card PRIVATE PROJECT_FOLDER="${PROJECT_SOURCE_DIR}")
add_test(NAME smartcos_vectors COMMAND test_smartcos_card vectors)
unit_test(smartcos_model rhc_smartcos_terminal)
add_test(NAME smartcos_model_vectors COMMAND test_smartcos_model ${PROJECT_SOURCE_DIR}/../shared)
set_tests_properties(smartcos_vectors smartcos_model_vectors PROPERTIES SKIP_RETURN_CODE 77)
unit_test(captures rhc_cli)
unit_test(channel rhc_link)
unit_test(profile rhc_suites rhc_terminal)
unit_test(runner bench_support rhc_terminal)
unit_test(bench_trouble bench_support)
unit_test(model rhc_terminal)
unit_test(walks bench_support rhc_terminal)
unit_test(walk_engine rhc_runner)
unit_test(script rhc_runner)
unit_test(verdict_words rhc_worksheet)
unit_test(vocabulary rhc_link)
unit_test(statistics rhc_statistics m)
unit_test(gmt rhc_statistics m)
unit_test(rules rhc_statistics m)
unit_test(spectrum rhc_statistics m)
unit_test(proof rhc_cli)
unit_test(family rhc_cli)
unit_test(personalisation rhc_terminal rhc_emulator)

add_custom_command(OUTPUT test_card.h
    COMMAND rhctest personalisation - --format c --card-factor 9999000100000001 > test_card.h
    DEPENDS rhctest)
add_library(test_card_header INTERFACE)
add_custom_target(write_test_card_header DEPENDS test_card.h)
add_dependencies(test_card_header write_test_card_header)
target_include_directories(test_card_header INTERFACE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(test_personalisation PRIVATE test_card_header)

add_subdirectory(fuzz)

# Under the sanitizers it would take minutes, so there a part of it runs in e2e_faults.
if(NOT RHCTEST_SANITIZE)
    foreach(family health smartcos)
        add_test(NAME selftest_${family}
                 COMMAND rhctest selftest --family ${family} --out selftest-${family})
        set_tests_properties(selftest_${family} PROPERTIES PROCESSORS 2)
    endforeach()
endif()

# The plain build strikes every place. The sanitizers, and qemu, learn as much from a share of them.
if(RHCTEST_SANITIZE OR (CMAKE_CROSSCOMPILING AND NOT WIN32))
    set_tests_properties(spectrum PROPERTIES ENVIRONMENT RHCTEST_SPECTRA=20)
    set_tests_properties(bench_trouble PROPERTIES ENVIRONMENT RHCTEST_GLITCH_STRIDE=7)
endif()

if(WIN32)
    add_subdirectory(windows)
endif()
if(CMAKE_CROSSCOMPILING)
    return()
endif()

file(GLOB scripts CONFIGURE_DEPENDS e2e/test_*.sh)
if(RHCTEST_SANITIZE)
    # Besides the long ones, those whose subject is a browser, a linter or what is installed.
    list(FILTER scripts EXCLUDE REGEX "_(long|browser|lints|install|example)\\.sh$")
endif()
foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    string(REPLACE test_ e2e_ name ${name})
    add_test(NAME ${name} COMMAND bash ${script} $<TARGET_FILE:rhctest>)
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()

foreach(tool bare_transmit bare_frames bare_transform make_bits)
    add_executable(${tool} bench/${tool}.c)
    target_link_libraries(${tool} PRIVATE rhc_base pcsc PkgConfig::FFTW)
endforeach()

add_executable(false_alarms bench/false_alarms.c)
target_link_libraries(false_alarms PRIVATE rhc_statistics)

add_executable(rogue_card e2e/rogue_card.c)
target_link_libraries(rogue_card PRIVATE rhc_link rhc_emulator)

add_executable(sdk_card e2e/sdk_card.c)
target_link_libraries(sdk_card PRIVATE rhc_sdk)
add_library(decard_stand_in MODULE e2e/decard_stand_in.c)

add_subdirectory(reader)

add_executable(try_card mutation/try_card.c)
target_link_libraries(try_card PRIVATE rhc_cli)

if(RHCTEST_SANITIZE)
    set_tests_properties(e2e_pcscd_put_back PROPERTIES ENVIRONMENT RHCTEST_GLITCH_STRIDE=199)
endif()

# The slowest start first, so that none is left to run alone at the end.
get_property(tests DIRECTORY PROPERTY TESTS)
list(FILTER tests INCLUDE REGEX "_long$|^selftest|^bench_trouble$|^e2e_(pcscd|power_loss|sockets)")
set_tests_properties(${tests} PROPERTIES COST 100)

add_executable(name_catchers mutation/name_catchers.c)
target_link_libraries(name_catchers PRIVATE rhc_cli)

# The worked example, for our warnings, the linters and the benchmarks. e2e_example builds it as a
# vendor does.
file(GLOB card_os_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/card-os/*.c)
add_executable(card_os ${card_os_sources} ${PROJECT_SOURCE_DIR}/sdk/rhctest_sdk.c)
set_target_properties(card_os PROPERTIES C_STANDARD 99)
target_include_directories(card_os PRIVATE ${PROJECT_SOURCE_DIR}/sdk)
target_link_libraries(card_os PRIVATE test_card_header PkgConfig::CRYPTO)
target_compile_options(card_os PRIVATE -Wpedantic $<$<BOOL:${RHCTEST_WERROR}>:-Werror>)
