target_link_libraries(usat_core PRIVATE lib::expat lib::yaml)

usat_core_sources(
  decode.c finish.c formats.c import.c json.c labels.c messages.c options.c quantity.c reader.c
  review.c tokens.c words.c xml.c
  ambdec.c ambix.c ear.c icst.c iem.c spat.c spatgris.c ssr.c tascar.c vbap.c
  table/axes.c table/columns.c table/evidence.c table/frame.c table/guess.c table/heading.c
  table/rows.c table/shape.c table/sheet.c table/table.c)
