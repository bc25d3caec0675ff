# Language, warnings and instruction sets, for every target.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(USAT_VERSION="${PROJECT_VERSION}")
add_compile_options(-fno-math-errno -ffunction-sections -fdata-sections)
if(MSVC)
  message(FATAL_ERROR "USAT needs GCC's vector extensions. Build it with MinGW's GCC or Clang.")
elseif(WIN32)
  add_compile_definitions(_XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64 __USE_MINGW_ANSI_STDIO=1)
  # A host does not look for the compiler's own DLLs beside a plugin.
  add_link_options(LINKER:--gc-sections -static-libgcc)
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # GCC keeps wide vectors on the stack without aligning it for them.
    add_compile_options(-Wa,-muse-unaligned-vector-move)
  endif()
  # As much as Linux gives a program.
  add_link_options($<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:LINKER:--stack,0x800000>)
elseif(APPLE)
  add_link_options(LINKER:-dead_strip)
else()
  add_compile_definitions(_XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
  # Binding at load keeps the dynamic linker, which takes locks, off the audio thread.
  add_link_options(LINKER:--as-needed LINKER:--gc-sections LINKER:-z,relro,-z,now)
endif()

# GCC 12 for aarch64 crashes when it vectorises a running fmax or fmin of floats held in a double.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64" AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-fno-builtin-fmax -fno-builtin-fmin)
endif()

if(USAT_SANITIZE)
  add_compile_definitions(USAT_SANITIZED)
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
if(CMAKE_C_COMPILER_ID MATCHES Clang)
  # In C an enumerator is an int, and this code uses them for its constants.
  target_compile_options(usat_warnings INTERFACE -Wno-enum-float-conversion)
endif()
if(WIN32)
  # MinGW's isfinite() and its like draw this one for every double.
  target_compile_options(usat_warnings INTERFACE -Wno-float-conversion)
endif()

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

# usat_export_only(TARGET FUNCTION...) keeps all else in a plugin, static libraries too, from its host.
function(usat_export_only target)
  set(file ${CMAKE_CURRENT_BINARY_DIR}/${target}_exports)
  if(WIN32)
    list(JOIN ARGN "\n" names)
    file(CONFIGURE OUTPUT ${file}.def CONTENT "EXPORTS\n${names}\n")
    target_sources(${target} PRIVATE ${file}.def)
  elseif(APPLE)
    list(JOIN ARGN "\n_" names)
    file(CONFIGURE OUTPUT ${file}.txt CONTENT "_${names}\n")
    target_link_options(${target} PRIVATE LINKER:-exported_symbols_list,${file}.txt)
  else()
    list(JOIN ARGN "; " names)
    file(CONFIGURE OUTPUT ${file}.map CONTENT "{ global: ${names}; local: *; };\n")
    target_link_options(${target} PRIVATE LINKER:--version-script=${file}.map)
  endif()
endfunction()
