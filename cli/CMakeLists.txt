add_layer(rhc_cli USES rhc_suites rhc_smartcos_suites rhc_emulator rhc_smartcos_emulator rhc_runner rhc_reports
          rhc_captures EXCEPT main.c)

add_executable(rhctest main.c)
target_link_libraries(rhctest PRIVATE rhc_cli)
set_target_properties(rhctest PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(RHCTEST_WERROR)
    target_compile_options(rhctest PRIVATE -Werror)
endif()
