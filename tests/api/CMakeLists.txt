usat_add_test(api LIBRARIES usat::usat LABELS memory)
target_compile_definitions(test_api PRIVATE LAYOUTS="${PROJECT_SOURCE_DIR}/tests/layout/corpus")

# So that it is linted. The install test builds it as a user would.
add_library(example_decode OBJECT ${PROJECT_SOURCE_DIR}/examples/decode.c)
target_link_libraries(example_decode PRIVATE usat::usat usat_warnings)
