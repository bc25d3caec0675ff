usat_add_test(windows_lv2 SOURCES ../plugin/urid_map.c LIBRARIES usat_protocol usat::usat)
set_tests_properties(windows_lv2 PROPERTIES WORKING_DIRECTORY ${USAT_BUNDLE_DIR})
add_dependencies(test_windows_lv2 usat_bundle)

if(CMAKE_CROSSCOMPILING)
  add_test(NAME windows_command
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/command.sh $<TARGET_FILE:usat_cli>)
  set_tests_properties(windows_command PROPERTIES TIMEOUT 600)
endif()
