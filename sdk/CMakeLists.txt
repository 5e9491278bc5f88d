# Vendors compile the SDK themselves. Here it is built as they may: plain C99, with none of our
# definitions.
set_property(DIRECTORY PROPERTY COMPILE_DEFINITIONS "")
add_layer(rhc_sdk)
set_target_properties(rhc_sdk PROPERTIES C_STANDARD 99)
target_compile_options(rhc_sdk PRIVATE -Wpedantic)
