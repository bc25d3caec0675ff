usat_add_test(exports SOURCES example.c LABELS memory)
usat_add_test(ffmpeg_export SOURCES example.c)
