add_layer(rhc_base USES Threads::Threads HIDES PkgConfig::CRYPTO)
