add_layer(rhc_cli USES rhc_suites rhc_terminal rhc_worksheet rhc_runner rhc_reports rhc_builtin_link EXCEPT main.c)
target_compile_definitions(rhc_cli PUBLIC RHCTEST_VERSION="${PROJECT_VERSION}")

add_executable(rhctest main.c)
target_link_libraries(rhctest PRIVATE rhc_cli)
set_target_properties(rhctest PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(RHCTEST_WERROR)
    target_compile_options(rhctest PRIVATE -Werror)
endif()
