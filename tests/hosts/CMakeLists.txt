add_executable(sound_tool sound_tool.c)
target_link_libraries(sound_tool PRIVATE
  usat_core usat_test_warnings lib::cmocka lib::sndfile)

function(add_host_test name script)
  add_test(NAME host_${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh
    ${USAT_BUNDLE_DIR} $<TARGET_FILE:usat_cli> $<TARGET_FILE:sound_tool> ${ARGN})
  set_tests_properties(host_${name} PROPERTIES TIMEOUT 600)
endfunction()

foreach(script bundle jalv renderers rotation)
  add_host_test(${script} ${script})
endforeach()
foreach(case 36_to_12 12_to_8 custom)
  add_host_test(ardour_${case} ardour ${case})
endforeach()
if(TARGET usat_vst3)
  add_host_test(ardour_vst3 ardour vst3 ${PROJECT_BINARY_DIR}/vst3/USAT.vst3)
endif()
