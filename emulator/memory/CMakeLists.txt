add_layer(rhc_card_memory USES rhc_base)
