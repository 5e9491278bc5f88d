add_layer(rhc_link USES rhc_base HIDES PkgConfig::PCSC
          EXCEPT builtin/builtin_link.c builtin/builtin_sam_link.c)

# Apart, so that no other link can know the emulator.
add_subdirectory(builtin)
