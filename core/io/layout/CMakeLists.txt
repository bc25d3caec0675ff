pkg_check_modules(EXPAT REQUIRED IMPORTED_TARGET GLOBAL expat)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET GLOBAL yaml-0.1)
target_link_libraries(usat_core PRIVATE PkgConfig::EXPAT PkgConfig::YAML)

usat_core_sources(
  ambdec.c decode.c ear.c iem.c import.c json.c labels.c options.c quantity.c reader.c spatgris.c
  words.c
  table/axes.c table/columns.c table/frame.c table/guess.c table/heading.c table/rows.c
  table/shape.c table/sheet.c table/table.c)
