add_layer(rhc_builtin_link USES rhc_link rhc_emulator)
