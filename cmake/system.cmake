# What the build owes to the system that it is for. RHCTEST_OS names its subfolders.
if(NOT WIN32)
    set(RHCTEST_OS posix)
    set(RHCTEST_OTHER_OS windows)
    pkg_check_modules(PCSC REQUIRED IMPORTED_TARGET libpcsclite)
    add_library(pcsc ALIAS PkgConfig::PCSC)
    return()
endif()

set(RHCTEST_OS windows)
set(RHCTEST_OTHER_OS posix)
add_library(pcsc INTERFACE)
target_link_libraries(pcsc INTERFACE winscard)
link_libraries(ws2_32 pthread)
file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/windows_flags.txt flags REGEX "^-")
add_compile_options(${flags})
# One file that needs no DLL but Windows' own, with the stack that Linux gives.
add_link_options(-static -Wl,--stack,8388608)
