add_layer(rhc_reports USES rhc_verdict HIDES PkgConfig::XML)
