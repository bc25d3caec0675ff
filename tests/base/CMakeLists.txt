usat_add_test(base LABELS memory)

usat_add_test(json LABELS memory)
if(WIN32)
  target_compile_definitions(test_json PRIVATE GERMAN="German")
else()
  target_compile_definitions(test_json PRIVATE GERMAN="de_DE.ISO-8859-1")
  usat_test_locale(json de_DE ISO-8859-1)
endif()
