add_layer(rhc_terminal USES rhc_runner)
target_compile_definitions(rhc_terminal PRIVATE INSIDE_TERMINAL)
target_include_directories(rhc_terminal PUBLIC keys model)
embed(rhc_terminal test_card_types ${CMAKE_CURRENT_SOURCE_DIR}/personalisation/as_c_types.txt)
