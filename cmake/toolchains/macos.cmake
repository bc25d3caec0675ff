# A toolchain for Macs with Arm processors, from the zig that scripts/macos.sh installs.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_C_COMPILER $ENV{USAT_ZIG_TOOLS}/cc)
# Some libraries enable C++ and use none. This spares zig minutes of building its library.
set(CMAKE_CXX_COMPILER ${CMAKE_C_COMPILER})
set(CMAKE_CXX_FLAGS_INIT -nostdlib++)
# zig passes over -bundle, and would link a program.
set(CMAKE_MODULE_LINKER_FLAGS_INIT -shared)
set(CMAKE_AR $ENV{USAT_ZIG_TOOLS}/ar CACHE FILEPATH "The archiver")
set(CMAKE_RANLIB $ENV{USAT_ZIG_TOOLS}/ranlib CACHE FILEPATH "The archives' indexer")
# There is none, and nothing here is installed.
set(CMAKE_INSTALL_NAME_TOOL true CACHE FILEPATH "What renames a library as it is installed")

include(${CMAKE_CURRENT_LIST_DIR}/sysroot.cmake)
