# Found by hand, since distributions name its package file and its target differently.
if(NOT TARGET meander::cminpack)
  find_library(MEANDER_CMINPACK_LIBRARY cminpack REQUIRED)
  add_library(meander::cminpack UNKNOWN IMPORTED GLOBAL)
  set_target_properties(meander::cminpack PROPERTIES IMPORTED_LOCATION ${MEANDER_CMINPACK_LIBRARY})
endif()
