target_link_libraries(usat_core PUBLIC lib::jansson)

usat_core_sources(file.c json.c json_load.c)

add_subdirectory(layout)
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/matrix/CMakeLists.txt)
  add_subdirectory(matrix)
endif()
add_subdirectory(export)
add_subdirectory(settings)
