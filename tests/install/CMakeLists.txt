add_test(NAME install
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install.sh ${PROJECT_SOURCE_DIR} $<TARGET_FILE:sound_tool>
          $<IF:$<BOOL:${USAT_BUILD_WINDOW}>,window,headless> -DUSAT_WERROR=${USAT_WERROR})
set_tests_properties(install PROPERTIES LABELS builds TIMEOUT 900 PROCESSORS 2)
