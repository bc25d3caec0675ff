# usat_add_fuzzer(NAME RUNS N [MAX_LENGTH BYTES] [CORPUS FOLDER] [DICTIONARY FILE]
#                 [SOURCES ...] [LIBRARIES ...])
# builds fuzz_NAME.c with libFuzzer, and tests it with a short run from a fixed seed. That takes
# Clang and AddressSanitizer; in other builds the file is only compiled, so that it is linted.
# For a long run: build/memory/tests/*/fuzz_NAME -max_total_time=600 NEW_FOLDER CORPUS
include_guard()

function(usat_add_fuzzer name)
  cmake_parse_arguments(FUZZ "" "RUNS;MAX_LENGTH;CORPUS;DICTIONARY" "SOURCES;LIBRARIES" ${ARGN})
  set(target fuzz_${name})
  if(NOT (CMAKE_C_COMPILER_ID MATCHES Clang AND USAT_SANITIZE MATCHES address))
    add_library(${target} OBJECT ${target}.c ${FUZZ_SOURCES})
    target_link_libraries(${target} PRIVATE ${FUZZ_LIBRARIES} usat_core usat_test_warnings)
    return()
  endif()

  # The fuzzer steers by the paths that the readers take. The rest of the core keeps its speed.
  get_target_property(readers usat_core SOURCES)
  list(FILTER readers INCLUDE REGEX "/core/io/")
  set_property(SOURCE ${readers} TARGET_DIRECTORY usat_core
               APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)

  add_executable(${target} ${target}.c ${FUZZ_SOURCES})
  target_link_libraries(${target} PRIVATE ${FUZZ_LIBRARIES} usat_core usat_test_warnings)
  target_compile_options(${target} PRIVATE -fsanitize=fuzzer)
  target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  add_dependencies(tests_memory ${target})

  # libFuzzer adds what it finds to the first folder. An empty one makes each run like the last.
  set(finds ${CMAKE_CURRENT_BINARY_DIR}/${target}_finds)
  add_test(NAME ${target}
    COMMAND sh -c "rm -rf \"$0\" && mkdir \"$0\" && exec \"$@\"" ${finds}
            $<TARGET_FILE:${target}> -seed=1 -runs=${FUZZ_RUNS} -timeout=60 -verbosity=0
            $<$<BOOL:${FUZZ_MAX_LENGTH}>:-max_len=${FUZZ_MAX_LENGTH}>
            $<$<BOOL:${FUZZ_DICTIONARY}>:-dict=${FUZZ_DICTIONARY}> ${finds} ${FUZZ_CORPUS}
    COMMAND_EXPAND_LISTS)
  set_tests_properties(${target} PROPERTIES LABELS memory TIMEOUT 600)
endfunction()
