usat_add_test(api LIBRARIES usat::usat LABELS memory)
target_include_directories(test_api BEFORE PRIVATE 1.1)
target_compile_definitions(test_api PRIVATE
  LAYOUTS="${PROJECT_SOURCE_DIR}/tests/layout/corpus" SCRATCH="${CMAKE_CURRENT_BINARY_DIR}")

usat_add_test(api_controls LIBRARIES usat::usat LABELS memory)
target_compile_definitions(test_api_controls PRIVATE SCRATCH="${CMAKE_CURRENT_BINARY_DIR}")

# So that the examples are linted. The install test builds them as a user would.
add_library(example_decode OBJECT ${PROJECT_SOURCE_DIR}/examples/decode.c)
target_link_libraries(example_decode PRIVATE usat::usat usat_warnings)

# The guard replaces functions of glibc.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  find_package(Threads REQUIRED)
  add_library(example_head_tracking OBJECT ${PROJECT_SOURCE_DIR}/examples/head_tracking.c)
  target_link_libraries(example_head_tracking PRIVATE usat::usat usat_warnings)

  usat_add_test(api_threads SOURCES ../plugin/guard.c
    LIBRARIES usat::usat Threads::Threads ${CMAKE_DL_LIBS} LABELS memory threads)
  target_compile_definitions(test_api_threads PRIVATE _GNU_SOURCE)
endif()
