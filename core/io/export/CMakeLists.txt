usat_core_sources(ambdec.c csv.c export.c ffmpeg.c iem.c notes.c)
