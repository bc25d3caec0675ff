# On an Arm machine the ordinary tests already run the NEON kernels.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_test(NAME aarch64
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_aarch64.sh ${CMAKE_CURRENT_BINARY_DIR})
  set_tests_properties(aarch64 PROPERTIES LABELS builds TIMEOUT 900)
endif()

if(USAT_BUILD_WINDOW)
  add_test(NAME mingw COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_mingw.sh ${CMAKE_CURRENT_BINARY_DIR})
  set_tests_properties(mingw PROPERTIES LABELS builds TIMEOUT 900)
endif()
