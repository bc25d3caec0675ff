# The linker sends the product's own allocations through the failing allocator.
add_library(failing_allocator OBJECT allocator.c)
target_link_libraries(failing_allocator PRIVATE usat_test_warnings)
target_link_options(failing_allocator INTERFACE
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=strdup)

get_target_property(api_sources usat SOURCES)
list(TRANSFORM api_sources PREPEND ${PROJECT_SOURCE_DIR}/core/api/)
usat_add_test(library_allocation SOURCES ${api_sources} LIBRARIES failing_allocator LABELS memory)
target_include_directories(test_library_allocation PRIVATE ${PROJECT_SOURCE_DIR}/core/api)
target_compile_definitions(test_library_allocation PRIVATE
  USAT_TESTS_DIR="${PROJECT_SOURCE_DIR}/tests")

usat_add_test(engine_allocation LIBRARIES failing_allocator usat_engine LABELS memory)
