add_subdirectory(adm)
add_subdirectory(sofa)
add_subdirectory(sound)

add_library(usat_commands OBJECT
  commands.c help.c keywords.c layout.c lists.c options.c output.c report.c request.c solve.c comparison.c
  render/adm_mixer.c render/channels.c render/routing.c render/operands.c render/render.c
  render/renderer.c render/stream.c render/test_options.c render/channel_notes.c)
target_link_libraries(usat_commands PUBLIC usat_sound PRIVATE usat_adm usat_sofa usat_warnings)
add_subdirectory(plot)

# The target's name leaves "usat" to the library.
add_executable(usat_cli main.c)
target_link_libraries(usat_cli PRIVATE usat_commands usat_warnings)
set_target_properties(usat_cli PROPERTIES OUTPUT_NAME usat
                                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_executable(usat_manual
  manual/completion.c manual/main.c manual/man_page.c manual/parameter_page.c)
target_link_libraries(usat_manual PRIVATE usat_commands usat_warnings)

set(pages usat.1 usat.bash parameters.md)
add_custom_command(OUTPUT ${pages} COMMAND usat_manual ${pages} DEPENDS usat_manual
                   COMMENT "Writing the man page, the completion and the parameter page")
add_custom_target(usat_pages ALL DEPENDS ${pages})
add_custom_target(update_parameter_page
  COMMAND ${CMAKE_COMMAND} -E copy parameters.md ${PROJECT_SOURCE_DIR}/docs/parameters.md)
add_dependencies(update_parameter_page usat_pages)

install(TARGETS usat_cli)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/usat.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/usat.bash
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME usat)
