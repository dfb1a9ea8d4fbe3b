# The serial CVODE library alone. SUNDIALS' own package file asks for OpenMP, PETSc and more.
# Where the system has none, MEANDER_SUNDIALS_COPY is a folder with one that was only unpacked.
if(NOT TARGET meander::cvode)
  find_library(MEANDER_CVODE_LIBRARY sundials_cvode)
  find_library(MEANDER_CVODE_LIBRARY libsundials_cvode.a PATHS ${MEANDER_SUNDIALS_COPY}
               PATH_SUFFIXES lib/${CMAKE_LIBRARY_ARCHITECTURE} REQUIRED)
  add_library(meander::cvode UNKNOWN IMPORTED GLOBAL)
  set_target_properties(meander::cvode PROPERTIES IMPORTED_LOCATION ${MEANDER_CVODE_LIBRARY})

  # From version 7 on, the common part is a library of its own.
  string(REPLACE sundials_cvode sundials_core core ${MEANDER_CVODE_LIBRARY})
  if(EXISTS ${core})
    target_link_libraries(meander::cvode INTERFACE ${core})
  endif()
  # Debian builds that part with MPI, which we never start.
  if(MEANDER_SUNDIALS_USES_MPI)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI REQUIRED COMPONENTS CXX)
    target_link_libraries(meander::cvode INTERFACE MPI::MPI_CXX)
  endif()
endif()
