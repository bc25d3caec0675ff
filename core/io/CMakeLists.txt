target_link_libraries(usat_core PUBLIC lib::jansson)

usat_core_sources(file.c json.c json_load.c)

add_subdirectory(text)
add_subdirectory(table)
add_subdirectory(layout)
add_subdirectory(matrix)
add_subdirectory(export)
add_subdirectory(settings)
