pkg_check_modules(NLOPT REQUIRED IMPORTED_TARGET GLOBAL nlopt)

add_library(usat_core STATIC)
target_link_libraries(usat_core PRIVATE usat_warnings PkgConfig::NLOPT PUBLIC m)

add_subdirectory(base)
add_subdirectory(format)
add_subdirectory(picture)
add_subdirectory(model)
add_subdirectory(solve)
add_subdirectory(dsp)
add_subdirectory(play)
add_subdirectory(io)
add_subdirectory(api)
