# find_package(rhctest) gives:
#   rhctest::sdk             link it, and the SDK is compiled into your program, with your options
#   rhctest::rhctest         the program, for add_test and add_custom_command
#   RHCTEST_IN_BAND_PROFILE  a profile that leaves restore and the cuts to the SDK
get_filename_component(RHCTEST_SDK_DIR ${CMAKE_CURRENT_LIST_DIR}/sdk ABSOLUTE)
set(RHCTEST_IN_BAND_PROFILE ${RHCTEST_SDK_DIR}/in-band.ini)

if(NOT TARGET rhctest::sdk)
    add_library(rhctest::sdk INTERFACE IMPORTED)
    set_target_properties(rhctest::sdk PROPERTIES
        INTERFACE_SOURCES ${RHCTEST_SDK_DIR}/rhctest_sdk.c
        INTERFACE_INCLUDE_DIRECTORIES ${RHCTEST_SDK_DIR})

    # It runs on the machine that builds, even where the card OS is cross-compiled.
    find_program(RHCTEST_PROGRAM rhctest REQUIRED
                 HINTS ${CMAKE_CURRENT_LIST_DIR} ${CMAKE_CURRENT_LIST_DIR}/../../bin
                 NO_CMAKE_FIND_ROOT_PATH NO_CMAKE_PATH NO_CMAKE_ENVIRONMENT_PATH)
    add_executable(rhctest::rhctest IMPORTED)
    set_target_properties(rhctest::rhctest PROPERTIES IMPORTED_LOCATION ${RHCTEST_PROGRAM})
endif()
