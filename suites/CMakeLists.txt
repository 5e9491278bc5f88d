file(GLOB_RECURSE elsewhere CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} smartcos/*.c)
add_layer(rhc_suites USES rhc_runner rhc_statistics HIDES rhc_terminal rhc_worksheet
          EXCEPT ${elsewhere})
target_include_directories(rhc_suites PRIVATE shared)
