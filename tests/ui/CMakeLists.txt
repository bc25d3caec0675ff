add_library(usat_window_rig STATIC rig.c)
target_link_libraries(usat_window_rig PUBLIC usat_ui usat_test_warnings lib::cmocka)
target_compile_definitions(usat_window_rig PUBLIC USAT_HEAD_SOFA="${USAT_HEAD_SOFA}")

file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS test_window_*.c)
list(REMOVE_ITEM sources test_window_link.c)
foreach(source ${sources})
  string(REGEX REPLACE "^test_(.*)\\.c$" "\\1" name ${source})
  usat_add_test(${name} LIBRARIES usat_window_rig LABELS memory)
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp)
endforeach()

# The rest needs fontconfig, or the hosts of Linux.
if(WIN32)
  return()
endif()

add_test(NAME window_pictures_without_inter COMMAND test_window_pictures)
set_tests_properties(window_pictures_without_inter PROPERTIES
  ENVIRONMENT FONTCONFIG_FILE=${CMAKE_CURRENT_SOURCE_DIR}/without_inter.conf)

usat_add_test(window_link LIBRARIES usat_ui_link test_host LABELS memory)
add_dependencies(test_window_link usat_lv2 usat_description)

add_executable(bench_window bench_window.c)
target_link_libraries(bench_window PRIVATE usat_window_rig)

add_test(NAME window_jalv COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/jalv.sh
  ${USAT_BUNDLE_DIR} $<TARGET_FILE:usat_cli> $<TARGET_FILE:sound_tool>)
set_tests_properties(window_jalv PROPERTIES TIMEOUT 300)
