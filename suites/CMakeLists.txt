add_layer(rhc_suites USES rhc_runner rhc_statistics HIDES rhc_terminal)
target_include_directories(rhc_suites PRIVATE shared)
