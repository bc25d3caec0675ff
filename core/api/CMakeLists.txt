# libusat. The core is linked in with its symbols hidden, so only usat/usat.h is promised.
include(CMakePackageConfigHelpers)

add_library(usat SHARED playback.c transcoder.c)
add_library(usat::usat ALIAS usat)
target_link_libraries(usat PRIVATE usat_core usat_warnings)
target_include_directories(usat INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(usat PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

install(TARGETS usat EXPORT usat)
install(DIRECTORY usat TYPE INCLUDE)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/usat)
write_basic_package_version_file(usat-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT usat NAMESPACE usat:: FILE usat-config.cmake DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/usat-config-version.cmake DESTINATION ${package_dir})

# The paths are relative to the file, since `cmake --install --prefix` may choose another prefix.
file(RELATIVE_PATH include_from_pc
     ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(usat.pc.in usat.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/usat.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
