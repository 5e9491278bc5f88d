# RHCTEST_NATIVE is the folder of a Linux build with its tests, to compare with and to play cards.
add_library(winscard_stand_in MODULE winscard_stand_in.c)
target_link_libraries(winscard_stand_in PRIVATE rhc_link)
add_library(decard_stand_in MODULE ../e2e/decard_stand_in.c)
target_compile_options(decard_stand_in PRIVATE -Wno-conversion -Wno-sign-conversion) # of sockets
add_executable(troubled_card troubled_card.c)
target_link_libraries(troubled_card PRIVATE rhc_link rhc_emulator)

# To the scripts, this folder looks like that of a Linux build.
set(under_wine ${PROJECT_BINARY_DIR}/under-wine)
file(CONFIGURE OUTPUT rhctest CONTENT "#!/bin/sh\nexec wine '${PROJECT_BINARY_DIR}/rhctest.exe' \"$@\"\n")
file(COPY ${CMAKE_CURRENT_BINARY_DIR}/rhctest DESTINATION ${under_wine}
     FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
file(CREATE_LINK ${RHCTEST_NATIVE}/tests ${under_wine}/tests SYMBOLIC)

file(GLOB scripts CONFIGURE_DEPENDS test_*.sh)
file(STRINGS shared_scripts.txt shared REGEX "^[a-z]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS shared_scripts.txt)
list(TRANSFORM shared REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/tests/e2e/test_\\1.sh")
foreach(script ${scripts} ${shared})
    get_filename_component(name ${script} NAME_WE)
    string(REPLACE test_ wine_ name ${name})
    add_test(NAME ${name} COMMAND bash ${script} ${under_wine}/rhctest)
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
endforeach()
