usat_add_test(convolver LABELS memory)
usat_add_test(hrtf SOURCES listening.c LABELS memory)
usat_add_test(binaural_filters SOURCES listening.c LABELS memory)
usat_add_test(binaural_chain SOURCES listening.c LIBRARIES audio_rig LABELS memory)
usat_add_test(sofa_convention SOURCES listening.c LABELS memory)
if(TARGET lib::mysofa)
  usat_add_test(sofa SOURCES listening.c LABELS memory)
  target_compile_definitions(test_sofa PRIVATE KEMAR_PATH="${USAT_HEAD_SOFA}")
endif()

# Not under the sanitizers: libmysofa leaks when it gives up on a file.
if(USAT_NETCDF_INCLUDE_DIR AND USAT_NETCDF_LIBRARY)
  usat_add_test(sofa_netcdf SOURCES listening.c LIBRARIES usat_sofa ${USAT_NETCDF_LIBRARY})
  target_include_directories(test_sofa_netcdf SYSTEM PRIVATE ${USAT_NETCDF_INCLUDE_DIR})
else()
  add_test(NAME sofa_netcdf COMMAND ${CMAKE_COMMAND} -E echo "Skipped: no libnetcdf")
  set_tests_properties(sofa_netcdf PROPERTIES SKIP_REGULAR_EXPRESSION Skipped)
endif()

include(../support/fuzz.cmake)
usat_add_fuzzer(sofa RUNS 400 MAX_LENGTH 256 CORPUS ${CMAKE_CURRENT_SOURCE_DIR}/corpus)
get_target_property(fuzzer_type fuzz_sofa TYPE)
if(fuzzer_type STREQUAL EXECUTABLE)
  set(binaural ${PROJECT_SOURCE_DIR}/core/binaural)
  set_property(SOURCE ${binaural}/measurements.c ${binaural}/sofa/convention.c
               TARGET_DIRECTORY usat_core APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()

if(NOT CMAKE_CROSSCOMPILING AND NOT WIN32)
  add_test(NAME host_head_tracker COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/head_tracker.sh
           ${USAT_BUNDLE_DIR} $<TARGET_FILE:usat_cli> no-sound-tool)
  set_tests_properties(host_head_tracker PROPERTIES TIMEOUT 120)
endif()
