usat_add_test(exports SOURCES example.c LABELS memory)

# The rest runs Linux's ffmpeg and AmbDec.
if(WIN32)
  return()
endif()
usat_add_test(ffmpeg_export SOURCES example.c)
add_test(NAME ambdec_export COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/ambdec.sh $<TARGET_FILE:usat_cli>)
