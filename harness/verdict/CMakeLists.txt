add_layer(rhc_verdict USES rhc_base)
