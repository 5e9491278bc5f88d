add_layer(rhc_captures USES rhc_base HIDES rhc_link)
