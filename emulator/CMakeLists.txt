add_layer(rhc_emulator USES rhc_base)
target_include_directories(rhc_emulator PUBLIC health)
