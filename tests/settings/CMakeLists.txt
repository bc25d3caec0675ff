include(${PROJECT_SOURCE_DIR}/tests/support/fuzz.cmake)
set(seeds ${CMAKE_CURRENT_SOURCE_DIR}/seeds)

usat_add_test(presets SOURCES random_settings.c LABELS memory)
if(NOT WIN32)
  usat_test_locale(presets ps_AF UTF-8)
endif()

usat_add_test(snapshot SOURCES random_settings.c LABELS memory)
target_compile_definitions(test_snapshot PRIVATE SEEDS="${seeds}")

usat_add_test(factory)
usat_add_test(imported_state LABELS memory)

usat_add_fuzzer(settings RUNS 10000 MAX_LENGTH 4096 CORPUS ${seeds})
