# Vendors compile the SDK themselves. Here it is built as they may: plain C99, with none of our
# definitions. This folder also builds alone, as the bridge must for a 32-bit library.
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    cmake_minimum_required(VERSION 3.18)
    project(rhctest-decard C)
endif()
set_property(DIRECTORY PROPERTY COMPILE_DEFINITIONS "")
set(CMAKE_C_STANDARD 99)
add_compile_options(-Wpedantic $<$<BOOL:${RHCTEST_WERROR}>:-Werror>)

add_library(rhc_sdk STATIC rhctest_sdk.c)
target_include_directories(rhc_sdk PUBLIC .)

add_executable(rhctest-decard decard/library.c decard/main.c decard/reader.c)
target_link_libraries(rhctest-decard PRIVATE rhc_sdk ${CMAKE_DL_LIBS})
set_target_properties(rhctest-decard PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
