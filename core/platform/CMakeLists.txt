usat_core_sources(memory.c removals.c)

set(parts
  c_locale.c charset.c clock.c lock.c module.c path.c process.c realtime.c stream.c thread.c)
if(WIN32)
  list(APPEND parts system.c)
  list(TRANSFORM parts PREPEND windows/)
  # See windows/c_locale.c.
  target_link_options(usat_core INTERFACE LINKER:--wrap=localeconv)
else()
  list(TRANSFORM parts PREPEND posix/)
  find_package(Threads REQUIRED)
  target_link_libraries(usat_core PUBLIC ${CMAKE_THREAD_LIBS_INIT} ${CMAKE_DL_LIBS})
endif()
if(APPLE)
  list(TRANSFORM parts REPLACE posix/realtime macos/realtime)
  target_link_libraries(usat_core PUBLIC iconv)
endif()
usat_core_sources(${parts})

set(definitions _GNU_SOURCE) # For dladdr()
if(USAT_SANITIZE MATCHES thread)
  list(APPEND definitions USAT_THREAD_SANITIZER)
endif()
set_property(SOURCE posix/module.c TARGET_DIRECTORY usat_core
             PROPERTY COMPILE_DEFINITIONS ${definitions})
