usat_add_test(picture LABELS memory)
