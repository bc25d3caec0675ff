foreach(name heard model rooms)
  usat_add_test(${name} LABELS memory)
endforeach()
