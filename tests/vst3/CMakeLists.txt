if(NOT TARGET usat_vst3)
  return()
endif()

add_library(test_vst3_host OBJECT host.c objects.c)
target_link_libraries(test_vst3_host PUBLIC
  usat_vst3_parts usat::usat usat_test_warnings lib::cmocka ${CMAKE_DL_LIBS})
target_compile_definitions(test_vst3_host PRIVATE USAT_VST3_MODULE="$<TARGET_FILE:usat_vst3>")
if(WIN32)
  target_sources(test_vst3_host PRIVATE system_windows.c)
else()
  target_sources(test_vst3_host PRIVATE system_linux.c ../plugin/guard.c)
  target_compile_definitions(test_vst3_host PRIVATE
    _GNU_SOURCE $<$<BOOL:${USAT_SANITIZE}>:USAT_SANITIZED>)
endif()

function(add_vst3_test name)
  usat_add_test(vst3_${name} LIBRARIES test_vst3_host LABELS ${ARGN})
  add_dependencies(test_vst3_${name} usat_vst3)
endfunction()

add_vst3_test(blocks memory)
add_vst3_test(buses memory)
add_vst3_test(parameters memory)
add_vst3_test(state memory threads)

if(USAT_BUILD_WINDOW)
  add_executable(test_vst3_window test_vst3_window.c)
  target_link_libraries(test_vst3_window PRIVATE test_vst3_host)
  add_dependencies(test_vst3_window usat_vst3)
  add_dependencies(tests_memory test_vst3_window)
  if(WIN32)
    target_sources(test_vst3_window PRIVATE desktop_windows.c)
    add_test(NAME vst3_window COMMAND test_vst3_window)
  else()
    pkg_check_modules(X11 REQUIRED IMPORTED_TARGET x11)
    target_sources(test_vst3_window PRIVATE desktop_x11.c)
    target_link_libraries(test_vst3_window PRIVATE PkgConfig::X11)
    add_test(NAME vst3_window
      COMMAND xvfb-run -a -s "-screen 0 1366x768x24 -noreset" $<TARGET_FILE:test_vst3_window>)
  endif()
  set_tests_properties(vst3_window PROPERTIES LABELS memory TIMEOUT 600 RESOURCE_LOCK xvfb-run
    ENVIRONMENT LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/ui/leaks.supp)
endif()
