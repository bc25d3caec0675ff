usat_add_test(imported_state LABELS memory)
usat_add_test(request LIBRARIES usat_engine LABELS memory)

if(TARGET usat_vst3)
  usat_add_test(vst3_scan LIBRARIES test_vst3_host LABELS memory)
  add_dependencies(test_vst3_scan usat_vst3)
endif()

if(USAT_BUILD_WINDOW)
  usat_add_test(window_editing LIBRARIES usat_window_rig LABELS memory)
  set_tests_properties(window_editing PROPERTIES
    ENVIRONMENT LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/ui/leaks.supp)
endif()

# The rest needs Linux's hosts and tools.
if(WIN32 OR CMAKE_CROSSCOMPILING)
  return()
endif()

usat_add_test(plugin_linear LIBRARIES test_host LABELS memory)
add_dependencies(test_plugin_linear usat_lv2 usat_description)

add_test(NAME adm_blocks COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/adm_blocks.sh $<TARGET_FILE:usat_cli>)
add_test(NAME sound_labels COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/sound_labels.sh
                                   $<TARGET_FILE:usat_cli> $<TARGET_FILE:tones>)
set_tests_properties(adm_blocks sound_labels PROPERTIES TIMEOUT 600)
