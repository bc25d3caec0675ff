include(${PROJECT_SOURCE_DIR}/tests/support/fuzz.cmake)

foreach(name declarations output round_trip)
  usat_add_test(sound_${name} LIBRARIES usat_adm LABELS memory)
endforeach()

# The fuzzer has its own copy of the parsers, so that it can steer by their paths.
file(GLOB parsers ${PROJECT_SOURCE_DIR}/cli/sound/header/*.c)
usat_add_fuzzer(header RUNS 2000 MAX_LENGTH 4096 CORPUS ${CMAKE_CURRENT_SOURCE_DIR}/corpus
                SOURCES ${parsers} LIBRARIES usat_sound lib::expat lib::ogg)

if(CMAKE_CROSSCOMPILING)
  return()
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(OPUS REQUIRED IMPORTED_TARGET opus ogg)
add_executable(tones tones.c)
target_link_libraries(tones PRIVATE usat_test_warnings lib::sndfile PkgConfig::OPUS m)
foreach(name declared labels named written)
  add_test(NAME sound_${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh
                                      $<TARGET_FILE:usat_cli> $<TARGET_FILE:tones>)
  set_tests_properties(sound_${name} PROPERTIES TIMEOUT 600)
endforeach()
