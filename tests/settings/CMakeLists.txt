include(${PROJECT_SOURCE_DIR}/tests/support/fuzz.cmake)
set(seeds ${CMAKE_CURRENT_SOURCE_DIR}/seeds)

set(locale ${CMAKE_CURRENT_BINARY_DIR}/ps_AF.UTF-8)
add_custom_command(OUTPUT ${locale}/LC_NUMERIC COMMAND localedef -i ps_AF -f UTF-8 ${locale} VERBATIM)
usat_add_test(presets SOURCES random_settings.c ${locale}/LC_NUMERIC LABELS memory)
set_tests_properties(presets PROPERTIES ENVIRONMENT LOCPATH=${CMAKE_CURRENT_BINARY_DIR})

usat_add_test(snapshot SOURCES random_settings.c LABELS memory)
target_compile_definitions(test_snapshot PRIVATE SEEDS="${seeds}")

usat_add_test(factory)

usat_add_fuzzer(settings RUNS 10000 MAX_LENGTH 4096 CORPUS ${seeds})
