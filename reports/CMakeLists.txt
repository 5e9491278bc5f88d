add_layer(rhc_reports USES rhc_verdict HIDES PkgConfig::XML)

# Makes a file the string NAME of embedded.h.
function(embed name path)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} bytes HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
    file(CONFIGURE OUTPUT ${name}.c
         CONTENT "#include \"embedded.h\"\nconst char ${name}[] = {${bytes} 0};\n")
    target_sources(rhc_reports PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
endfunction()

embed(report_style html/report.css)
embed(chinese_phrases chinese/phrases.tsv)
embed(chinese_requirements chinese/requirements.tsv)
