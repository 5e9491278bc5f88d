add_layer(rhc_reports USES rhc_verdict HIDES PkgConfig::XML)

# Makes the files, one after the other, the string NAME of embedded.h.
function(embed name)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
    foreach(path ${ARGN})
        file(READ ${path} part HEX)
        string(APPEND bytes "${part}")
    endforeach()
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
    file(CONFIGURE OUTPUT ${name}.c
         CONTENT "#include \"embedded.h\"\nconst char ${name}[] = {${bytes} 0};\n")
    target_sources(rhc_reports PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
endfunction()

embed(report_style html/report.css)
embed(chinese_phrases chinese/links.tsv chinese/terminal.tsv chinese/phrases.tsv)
embed(chinese_requirements chinese/requirements.tsv)
