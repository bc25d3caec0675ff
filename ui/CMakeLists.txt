include(pugl.cmake)

# All of the window that needs no display.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS draw/*.c model/*.c views/*.c widgets/*.c)
add_library(usat_ui STATIC ${sources} window.c)
target_link_libraries(usat_ui PRIVATE usat_warnings PUBLIC usat_core lib::cairo)

add_subdirectory(shell)

add_library(usat_ui_link STATIC lv2/link.c)
target_link_libraries(usat_ui_link PRIVATE usat_warnings PUBLIC usat_ui usat_protocol)

add_library(usat_window MODULE lv2/entry.c)
target_link_libraries(usat_window PRIVATE usat_warnings usat_ui_link usat_shell)
usat_export_only(usat_window lv2ui_descriptor)
set_target_properties(usat_window PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${USAT_BUNDLE_DIR})
add_dependencies(usat_bundle usat_window)
install(TARGETS usat_window LIBRARY DESTINATION ${USAT_BUNDLE_INSTALL_DIR})

add_subdirectory(vst3)
