# Other people's libraries, each as a target lib::NAME.

find_package(PkgConfig QUIET)

# usat_find_library(NAME [OPTIONAL] MODULE M [PACKAGE P TARGETS T...] HEADER H [LIBRARY L...])
# takes the first there is of the pkg-config module, the CMake package, and the bare header and
# library. On Windows packages come first, since they know what a static library needs.
function(usat_find_library name)
  cmake_parse_arguments(ARG "OPTIONAL" "MODULE;PACKAGE;HEADER" "TARGETS;LIBRARY" ${ARGN})
  set(ways module package files)
  if(WIN32)
    set(ways package module files)
  endif()
  foreach(way IN LISTS ways)
    set(found "")
    cmake_language(CALL usat_find_${way})
    if(found)
      add_library(lib::${name} INTERFACE IMPORTED GLOBAL)
      target_link_libraries(lib::${name} INTERFACE ${found})
      return()
    endif()
  endforeach()
  if(NOT ARG_OPTIONAL)
    message(FATAL_ERROR "Cannot find ${name}. Install its development files, or add the folder "
                        "that has its include and lib to CMAKE_PREFIX_PATH.")
  endif()
endfunction()

macro(usat_find_module)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(usat_${name} QUIET IMPORTED_TARGET ${ARG_MODULE})
    if(usat_${name}_FOUND)
      set(found PkgConfig::usat_${name})
    endif()
  endif()
endmacro()

macro(usat_find_package)
  if(ARG_PACKAGE)
    find_package(${ARG_PACKAGE} CONFIG QUIET)
  endif()
  foreach(target IN LISTS ARG_TARGETS)
    if(NOT found AND TARGET ${target})
      set(found ${target})
    endif()
  endforeach()
endmacro()

macro(usat_find_files)
  string(TOUPPER USAT_${name} prefix)
  find_path(${prefix}_INCLUDE_DIR ${ARG_HEADER} PATH_SUFFIXES ${name})
  if(ARG_LIBRARY)
    find_library(${prefix}_LIBRARY NAMES ${ARG_LIBRARY})
  endif()
  if(${prefix}_INCLUDE_DIR AND (${prefix}_LIBRARY OR NOT ARG_LIBRARY))
    set(found files::${name})
    add_library(${found} INTERFACE IMPORTED)
    target_include_directories(${found} INTERFACE ${${prefix}_INCLUDE_DIR})
    target_link_libraries(${found} INTERFACE ${${prefix}_LIBRARY})
  endif()
endmacro()

# Those of the core. The rest are found where it is known that they are needed.
usat_find_library(expat MODULE expat PACKAGE expat TARGETS expat::expat
                  HEADER expat.h LIBRARY expat libexpat)
usat_find_library(jansson MODULE jansson PACKAGE jansson TARGETS jansson::jansson
                  HEADER jansson.h LIBRARY jansson)
usat_find_library(mysofa OPTIONAL MODULE libmysofa
                  PACKAGE mysofa TARGETS mysofa::mysofa-shared mysofa::mysofa-static
                  HEADER mysofa.h LIBRARY mysofa)
usat_find_library(nlopt MODULE nlopt PACKAGE NLopt TARGETS NLopt::nlopt
                  HEADER nlopt.h LIBRARY nlopt)
usat_find_library(yaml MODULE yaml-0.1 PACKAGE yaml TARGETS yaml HEADER yaml.h LIBRARY yaml)
