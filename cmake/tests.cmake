# What every suite of tests uses.

usat_find_library(cmocka MODULE cmocka PACKAGE cmocka TARGETS cmocka::cmocka
                  HEADER cmocka.h LIBRARY cmocka)

# usat_add_test(NAME [SOURCES ...] [LIBRARIES ...] [LABELS ...]) builds test_NAME.c with cmocka.
# The labels choose further builds for the test: "memory" (AddressSanitizer and UBSan) and
# "threads" (ThreadSanitizer). The target tests_LABEL builds the tests of one label.
add_custom_target(tests_memory)
add_custom_target(tests_threads)
function(usat_add_test name)
  cmake_parse_arguments(TEST "" "" "SOURCES;LIBRARIES;LABELS" ${ARGN})
  add_executable(test_${name} test_${name}.c ${TEST_SOURCES})
  target_link_libraries(test_${name} PRIVATE
    ${TEST_LIBRARIES} usat_core usat_test_warnings lib::cmocka)
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES LABELS "${TEST_LABELS}" TIMEOUT 600)
  foreach(label IN LISTS TEST_LABELS)
    add_dependencies(tests_${label} test_${name})
  endforeach()
endfunction()

# usat_test_locale(NAME LANGUAGE CHARSET) lets the test NAME set the locale LANGUAGE.CHARSET.
function(usat_test_locale name language charset)
  set(locale ${language}.${charset})
  set(folder ${PROJECT_BINARY_DIR}/tests/locales)
  if(NOT TARGET locale_${locale})
    add_custom_command(OUTPUT ${folder}/${locale}/LC_NUMERIC
      COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
      COMMAND localedef -i ${language} -f ${charset} ${folder}/${locale} VERBATIM)
    add_custom_target(locale_${locale} DEPENDS ${folder}/${locale}/LC_NUMERIC)
  endif()
  add_dependencies(test_${name} locale_${locale})
  set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT LOCPATH=${folder})
endfunction()
