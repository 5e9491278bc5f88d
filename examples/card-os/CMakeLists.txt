cmake_minimum_required(VERSION 3.18)
project(card-os LANGUAGES C)

option(CARD_OS_JOURNAL "Protect each write against power loss" ON)
set(CARD_OS_FACTOR 9999000100000001 CACHE STRING "The card's first 8 historical bytes")
set(CARD_OS_STREAMS 100 CACHE STRING "Megabits of challenges that the gate judges")

find_package(rhctest REQUIRED)
find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)

# rhctest overwrites no file, so the old one goes first.
add_custom_command(OUTPUT test_card.h
    COMMAND ${CMAKE_COMMAND} -E rm -f test_card.h
    COMMAND rhctest::rhctest personalisation test_card.h --card-factor ${CARD_OS_FACTOR}
    DEPENDS rhctest::rhctest)

add_executable(card-os adapter.c chip.c cos.c eeprom.c files.c locks.c security.c selection.c
                       test_card.h)
set_target_properties(card-os PROPERTIES C_STANDARD 99)
target_include_directories(card-os PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(card-os PRIVATE rhctest::sdk OpenSSL::Crypto)
if(NOT CARD_OS_JOURNAL)
    target_compile_definitions(card-os PRIVATE WITHOUT_JOURNAL)
endif()

# The inner quotes are for the shell that starts the card: its path may have spaces.
enable_testing()
add_test(NAME gate
    COMMAND rhctest::rhctest run --card "exec:\"$<TARGET_FILE:card-os>\""
            --profile ${RHCTEST_IN_BAND_PROFILE} --require-all --streams ${CARD_OS_STREAMS})
