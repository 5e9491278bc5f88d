add_layer(rhc_runner USES rhc_keys rhc_verdict HIDES rhc_statistics)
target_compile_definitions(rhc_runner PUBLIC RHCTEST_VERSION="${PROJECT_VERSION}")
