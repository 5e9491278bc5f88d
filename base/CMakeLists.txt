add_layer(rhc_base USES Threads::Threads PkgConfig::JANSSON HIDES PkgConfig::CRYPTO)
target_include_directories(rhc_base PRIVATE os/${RHCTEST_OS})

find_program(MSGFMT msgfmt REQUIRED)
set(catalogue ${PROJECT_SOURCE_DIR}/po/zh_CN.po)
set(compiled ${CMAKE_CURRENT_BINARY_DIR}/zh_CN.mo)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${catalogue})
execute_process(COMMAND ${MSGFMT} --check-format --no-hash --endianness=little -o ${compiled}
                        ${catalogue}
                RESULT_VARIABLE failed)
if(failed)
    message(FATAL_ERROR "po/zh_CN.po does not compile")
endif()
embed(rhc_base compiled_catalogue ${compiled})
