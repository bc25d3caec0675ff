# The licence, the manual and the Debian package. Each target has its install rule beside it.

file(READ LICENSE licence)
file(READ NOTICE notice)
file(CONFIGURE OUTPUT copyright CONTENT "${licence}\n${notice}" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS LICENSE NOTICE)
install(FILES README.md LICENSE NOTICE ${PROJECT_BINARY_DIR}/copyright TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "USAT contributors" CACHE STRING "The maintainer of the Debian package")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Converts between Ambisonics, speaker layouts and objects with an optimised\nmatrix. Has VST3 and LV2 plugins, the usat command, and libusat with its header.")
set(CPACK_DEBIAN_PACKAGE_PROVIDES "lv2-plugin, vst3-plugin")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libnetcdf19)
if(USAT_BUILD_WINDOW)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-inter)
endif()
include(CPack)
