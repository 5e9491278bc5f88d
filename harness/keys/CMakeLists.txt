add_layer(rhc_keys USES rhc_link)
