file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(test_reader ${sources})
target_link_libraries(test_reader PRIVATE rhc_cli)
