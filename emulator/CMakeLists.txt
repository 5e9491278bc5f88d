add_subdirectory(memory)
add_subdirectory(smartcos)

file(GLOB_RECURSE elsewhere CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     memory/*.c smartcos/*.c)
add_layer(rhc_emulator USES rhc_base rhc_card_memory EXCEPT ${elsewhere})
target_include_directories(rhc_emulator PUBLIC health)
