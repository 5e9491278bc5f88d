# What 'cmake --install' puts in place, and the Debian package of the same files.
include(GNUInstallDirs)

set(manual ${PROJECT_BINARY_DIR}/rhctest.1)
add_custom_command(OUTPUT ${manual} ${manual}.gz
    COMMAND bash packaging/make_manual.sh $<TARGET_FILE:rhctest> ${manual}
    COMMAND gzip -9 --no-name --keep --force ${manual}
    DEPENDS rhctest packaging/make_manual.sh packaging/rhctest.1.in
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
add_custom_target(manual ALL DEPENDS ${manual}.gz)

install(TARGETS rhctest rhctest-decard)
install(FILES ${manual}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME rhctest
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

install(FILES sdk/rhctest-config.cmake DESTINATION ${CMAKE_INSTALL_DATADIR}/rhctest)
install(DIRECTORY sdk DESTINATION ${CMAKE_INSTALL_DATADIR}/rhctest PATTERN *.cmake EXCLUDE)
install(FILES examples/profiles/in-band.ini DESTINATION ${CMAKE_INSTALL_DATADIR}/rhctest/sdk)

# Laid out as in the checkout, so that the pages' links and the profiles' paths hold.
file(GLOB readmes CONFIGURE_DEPENDS README*.md)
install(FILES ${readmes} TYPE DOC)
install(DIRECTORY docs examples fixtures TYPE DOC
        PATTERN *.sh PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                 WORLD_READ WORLD_EXECUTE)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "rhctest maintainers" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "conformance tests for China's Residents' Health Card")
set(CPACK_PACKAGE_DESCRIPTION
    "Takes a card in a PC/SC reader, a simulator or the built-in reference card
through the cases of WS/T 543.6-2017, and reports a verdict on each.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only a card in a reader needs the daemon.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS pcscd)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS bash-completion)
include(CPack)
