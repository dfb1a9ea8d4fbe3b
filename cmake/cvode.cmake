# The serial CVODE library alone. SUNDIALS' own package file asks for OpenMP and more besides.
if(NOT TARGET meander::cvode)
  find_library(MEANDER_CVODE_LIBRARY sundials_cvode REQUIRED)
  add_library(meander::cvode UNKNOWN IMPORTED GLOBAL)
  set_target_properties(meander::cvode PROPERTIES IMPORTED_LOCATION ${MEANDER_CVODE_LIBRARY})
endif()
