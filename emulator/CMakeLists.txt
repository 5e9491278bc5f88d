add_layer(rhc_emulator USES rhc_base)
