include(pugl.cmake)

# All of the window that needs no display.
add_library(usat_ui STATIC
  draw/fonts.c draw/icons.c draw/painter.c draw/scene.c
  model/document.c model/editing.c model/exports.c model/folder.c model/heard.c model/history.c
  model/import.c model/matrices.c model/mesh.c model/meters.c model/model.c model/mutes.c
  model/presets.c model/rooms.c model/status.c model/view.c model/wording.c
  widgets/buttons.c widgets/editor.c widgets/gui.c widgets/menu.c widgets/number.c
  widgets/scroll.c widgets/tip.c
  views/browser.c views/comparison.c views/curves.c views/dialog_frame.c views/floor.c
  views/format_menu.c views/frame.c views/groups.c views/header.c views/import_dialog.c
  views/import_table.c views/lens.c views/markers.c views/matrix.c views/meters.c views/parts.c
  views/plan.c views/room.c views/rooms_dialog.c views/scene_tab.c views/sidebar.c views/space.c
  views/speaker_table.c views/speakers.c views/sphere.c views/status_bar.c views/tuning.c
  window.c)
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
