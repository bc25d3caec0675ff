target_link_libraries(usat_core PRIVATE lib::expat lib::yaml)

usat_core_sources(
  decode.c import.c json.c options.c quantity.c review.c tokens.c tree.c words.c xml.c yaml.c)
