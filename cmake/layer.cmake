# Makes the C files of this folder and its subfolders a library. It sees the headers of USES and
# HIDES alone, and passes on only those of USES, so an include that points the wrong way does not
# compile. Of the subfolders posix/ and windows/, it takes one.
function(add_layer name)
    cmake_parse_arguments(LAYER "" "" "USES;HIDES;EXCEPT" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
    list(FILTER sources EXCLUDE REGEX "(^|/)${RHCTEST_OTHER_OS}/")
    list(REMOVE_ITEM sources "" ${LAYER_EXCEPT})
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
    target_link_libraries(${name} PUBLIC ${LAYER_USES} PRIVATE ${LAYER_HIDES})
    if(RHCTEST_WERROR)
        target_compile_options(${name} PRIVATE -Werror)
    endif()
endfunction()

# Gives TARGET the array NAME: the bytes of the files, one after the other, and a NUL.
function(embed target name)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
    foreach(path ${ARGN})
        file(READ ${path} part HEX)
        string(APPEND bytes "${part}")
    endforeach()
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    file(CONFIGURE OUTPUT ${name}.c
         CONTENT "extern const char ${name}[];\nconst char ${name}[] = \"${bytes}\";\n")
    target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
endfunction()
