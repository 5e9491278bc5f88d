add_layer(rhc_smartcos_emulator USES rhc_base rhc_card_memory)
embed(rhc_smartcos_emulator cos_catchers ${CMAKE_CURRENT_SOURCE_DIR}/faults/catchers.txt)
