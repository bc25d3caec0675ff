add_executable(usat_turtle main.c plugins.c presets.c syntax.c)
target_link_libraries(usat_turtle PRIVATE usat_warnings usat_protocol)
target_compile_definitions(usat_turtle PRIVATE
  USAT_MODULE_SUFFIX="${CMAKE_SHARED_MODULE_SUFFIX}"
  USAT_WINDOW_CLASS="$<IF:$<PLATFORM_ID:Windows>,WindowsUI,X11UI>")

set(turtle manifest.ttl usat.ttl presets.ttl)
list(TRANSFORM turtle PREPEND ${USAT_BUNDLE_DIR}/)
add_custom_command(
  OUTPUT ${turtle}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${USAT_BUNDLE_DIR}
  COMMAND usat_turtle ${USAT_BUNDLE_DIR} $<$<BOOL:${USAT_BUILD_WINDOW}>:--window>
  DEPENDS usat_turtle
  COMMENT "Writing the bundle's Turtle"
  COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(usat_description DEPENDS ${turtle})
install(FILES ${turtle} DESTINATION ${USAT_BUNDLE_INSTALL_DIR})

# The whole bundle. The window adds itself.
add_custom_target(usat_bundle ALL)
add_dependencies(usat_bundle usat_description usat_lv2)
