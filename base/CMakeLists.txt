add_layer(rhc_base USES Threads::Threads PkgConfig::JANSSON HIDES PkgConfig::CRYPTO)
