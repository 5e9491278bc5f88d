add_layer(rhc_terminal USES rhc_runner)
