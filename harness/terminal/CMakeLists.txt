add_layer(rhc_terminal USES rhc_keys rhc_verdict)
