add_layer(rhc_worksheet USES rhc_verdict HIDES PkgConfig::XML PkgConfig::ZIP m)
