add_layer(rhc_link USES rhc_base HIDES pcsc)
