add_layer(rhc_runner USES rhc_keys rhc_verdict HIDES PkgConfig::INIH)
