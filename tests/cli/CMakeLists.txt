foreach(name solve render render_faults)
  add_test(NAME command_${name}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:usat_cli>)
  set_tests_properties(command_${name} PROPERTIES LABELS memory TIMEOUT 600)
endforeach()
add_dependencies(tests_memory usat_cli)

add_test(NAME command_manual
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual.sh $<TARGET_FILE:usat_cli>
                 ${PROJECT_BINARY_DIR}/cli ${PROJECT_VERSION})

add_test(NAME demo
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/demo.sh $<TARGET_FILE:usat_cli> ${PROJECT_BINARY_DIR}
                 $<BOOL:${USAT_BUILD_WINDOW}>)
set_tests_properties(command_manual demo PROPERTIES TIMEOUT 600)
