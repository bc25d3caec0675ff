# Language, warnings and instruction sets, for every target.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_XOPEN_SOURCE=700 USAT_VERSION="${PROJECT_VERSION}")
add_compile_options(-fno-math-errno -ffunction-sections -fdata-sections)
# Binding at load keeps the dynamic linker, which takes locks, off the audio thread.
add_link_options(LINKER:--as-needed LINKER:--gc-sections LINKER:-z,relro,-z,now)

# GCC 12 for aarch64 crashes when it vectorises a running fmax or fmin of floats held in a double.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64" AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-fno-builtin-fmax -fno-builtin-fmin)
endif()

if(USAT_SANITIZE)
  add_compile_options(-fsanitize=${USAT_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${USAT_SANITIZE})
endif()

# Link usat_warnings to the product's own targets, and usat_test_warnings to tests.
add_library(usat_test_warnings INTERFACE)
target_compile_options(usat_test_warnings INTERFACE -Wall -Wextra $<$<BOOL:${USAT_WERROR}>:-Werror>)
add_library(usat_warnings INTERFACE)
target_link_libraries(usat_warnings INTERFACE usat_test_warnings)
target_compile_options(usat_warnings INTERFACE
  -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wformat=2 -Wmissing-prototypes -Wstrict-prototypes
  -Wundef -Wvla)

# Adds sources to the core. A file named *_baseline.c, *_avx2.c or *_avx512.c is a SIMD kernel: it
# gets its instruction set's flags, and is left out on processors that have no such set.
function(usat_core_sources)
  foreach(source IN LISTS ARGN)
    if(source MATCHES "_avx[0-9]+\\.c$" AND NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
      continue()
    elseif(source MATCHES "_avx512\\.c$")
      set(flags -ffp-contract=fast -mavx512f -mfma)
    elseif(source MATCHES "_avx2\\.c$")
      set(flags -ffp-contract=fast -mavx2 -mfma)
    elseif(source MATCHES "_baseline\\.c$")
      set(flags -ffp-contract=fast)
    else()
      set(flags "")
    endif()
    target_sources(usat_core PRIVATE ${source})
    set_source_files_properties(${source} TARGET_DIRECTORY usat_core
                                PROPERTIES COMPILE_OPTIONS "${flags}")
  endforeach()
endfunction()
