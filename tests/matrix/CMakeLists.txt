usat_add_test(matrix_files LABELS memory)
usat_add_test(round_trip SOURCES ../export/example.c LABELS memory)

usat_add_test(routing LABELS memory)
usat_add_fuzzer(matrix RUNS 1500 MAX_LENGTH 1024 CORPUS ${CMAKE_CURRENT_SOURCE_DIR}/corpus)
