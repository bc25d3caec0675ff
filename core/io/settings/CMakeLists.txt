# Sets `result` to a C array of the characters of `text`. Unlike a string literal, an array needs
# no escapes and has no limit on its length.
function(usat_c_text result text)
  string(HEX "${text}" hex)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," characters "${hex}")
  set(${result} "(const char[]){${characters}0}" PARENT_SCOPE)
endfunction()

file(GLOB preset_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${preset_files})
set(ROWS "")
foreach(file IN LISTS preset_files)
  get_filename_component(name ${file} NAME_WLE)
  file(READ ${file} json)
  string(JSON label GET "${json}" name)
  string(JSON description GET "${json}" description)
  string(JSON version ERROR_VARIABLE lacks_version GET "${json}" usat_preset)
  string(APPEND ROWS "  {")
  foreach(field name label description json)
    usat_c_text(text "${${field}}")
    string(APPEND ROWS "${text},\n   ")
  endforeach()
  if(lacks_version)
    set(version 0)
  endif()
  string(APPEND ROWS "${version}},\n")
endforeach()
configure_file(factory.c.in factory.c @ONLY)

usat_core_sources(
  base64.c custom_json.c strict_json.c hrtf_file.c hrtf_json.c imported_json.c
  layout_json.c linear_json.c preset_object.c settings_json.c snapshot.c
  solution_json.c ${CMAKE_CURRENT_BINARY_DIR}/factory.c)
