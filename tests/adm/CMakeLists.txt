include(${PROJECT_SOURCE_DIR}/tests/support/fuzz.cmake)

foreach(name panner timeline)
  usat_add_test(adm_${name} LIBRARIES usat_adm LABELS memory)
endforeach()

# The fuzzer has its own copy of the reader, so that it can steer by its paths.
file(GLOB reader ${PROJECT_SOURCE_DIR}/cli/adm/*.c)
usat_add_fuzzer(adm RUNS 3000 MAX_LENGTH 8192 CORPUS ${CMAKE_CURRENT_SOURCE_DIR}/files
                SOURCES ${reader} LIBRARIES usat_sound lib::expat)

if(NOT CMAKE_CROSSCOMPILING)
  foreach(name blocks render)
    add_test(NAME adm_${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:usat_cli>)
    set_tests_properties(adm_${name} PROPERTIES TIMEOUT 600)
  endforeach()
endif()
