include(${PROJECT_SOURCE_DIR}/tests/support/fuzz.cmake)

usat_add_test(tables SOURCES cases.c LABELS memory)
usat_add_test(room_files SOURCES cases.c LABELS memory)
usat_add_test(review LABELS memory)
usat_add_test(layout_files SOURCES cases.c LABELS memory)
target_compile_definitions(test_layout_files PRIVATE CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/corpus")

usat_add_fuzzer(layout RUNS 2000 MAX_LENGTH 1024 CORPUS ${CMAKE_CURRENT_SOURCE_DIR}/corpus)
