pkg_check_modules(LILV REQUIRED IMPORTED_TARGET lilv-0)
find_package(Threads REQUIRED)

add_library(test_host OBJECT guard.c host.c listen.c urid_map.c)
target_link_libraries(test_host PUBLIC
  usat_protocol usat_test_warnings lib::cmocka PkgConfig::LILV Threads::Threads
  ${CMAKE_DL_LIBS})
target_compile_definitions(test_host PUBLIC
  _GNU_SOURCE USAT_BUNDLE_DIR="${USAT_BUNDLE_DIR}" USAT_SCRATCH_DIR="${CMAKE_CURRENT_BINARY_DIR}"
  USAT_HEAD_SOFA="${USAT_HEAD_SOFA}")
if(USAT_SANITIZE)
  target_compile_definitions(test_host PRIVATE USAT_SANITIZED)
endif()

function(add_hosted_test name)
  usat_add_test(plugin_${name} LIBRARIES test_host LABELS ${ARGN})
  add_dependencies(test_plugin_${name} usat_lv2 usat_description)
endfunction()

add_hosted_test(buffers memory)
add_hosted_test(controls memory)
add_hosted_test(headphones memory)
add_hosted_test(linear memory)
usat_add_test(request LIBRARIES usat_engine LABELS memory)
add_hosted_test(live memory threads)
set_tests_properties(plugin_live PROPERTIES SKIP_RETURN_CODE 77)
add_hosted_test(loading memory threads)
add_hosted_test(messages memory threads)
add_hosted_test(ports memory)
add_hosted_test(state memory threads)
add_hosted_test(storm memory threads)

if(TARGET usat_window)
  usat_add_test(window_module LIBRARIES test_host)
  add_dependencies(test_window_module usat_window)
  set_tests_properties(window_module PROPERTIES ENVIRONMENT DISPLAY=)
endif()

add_library(test_planted MODULE planted.c)
add_hosted_test(guard)
target_compile_definitions(test_plugin_guard PRIVATE
  USAT_PLANTED_MODULE="$<TARGET_FILE:test_planted>")
add_dependencies(test_plugin_guard test_planted)

usat_add_test(engine LIBRARIES usat_engine LABELS memory threads)
target_compile_definitions(test_engine PRIVATE _GNU_SOURCE)

usat_add_test(engine_panner LIBRARIES usat_engine usat_variant)

add_hosted_test(files)
target_link_libraries(test_plugin_files PRIVATE usat::usat)
usat_test_locale(plugin_files de_DE UTF-8)
target_compile_definitions(test_plugin_files PRIVATE
  USAT_FIXTURE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")

# The reader's sources are compiled again here, so that the fuzzer sees which paths they take.
include(../support/fuzz.cmake)
usat_add_fuzzer(messages RUNS 100000 MAX_LENGTH 768 LIBRARIES lib::lv2 SOURCES urid_map.c
  ../../plugin/lv2/messages.c ../../plugin/lv2/property.c ../../plugin/lv2/upload.c
  ../../plugin/lv2/urids.c ../../plugin/request.c)
