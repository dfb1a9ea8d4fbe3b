# The static libSBML where there is one: the shared one adds three times as much to every launch,
# whatever the model.
if(NOT TARGET meander::sbml)
  find_library(MEANDER_SBML_LIBRARY NAMES sbml-static sbml REQUIRED)
  find_library(MEANDER_XML2_LIBRARY xml2 REQUIRED)
  find_library(MEANDER_ZLIB_LIBRARY z REQUIRED)
  find_library(MEANDER_BZIP2_LIBRARY bz2 REQUIRED)
  # From 5.21 on, Debian's leaves reading zip files to this library.
  find_library(MEANDER_MINIZIP_LIBRARY NAMES minizip libminizip.so.1)
  set(needed ${MEANDER_XML2_LIBRARY} ${MEANDER_ZLIB_LIBRARY} ${MEANDER_BZIP2_LIBRARY})
  if(MEANDER_MINIZIP_LIBRARY)
    list(APPEND needed ${MEANDER_MINIZIP_LIBRARY})
  endif()
  add_library(meander::sbml UNKNOWN IMPORTED GLOBAL)
  set_target_properties(meander::sbml PROPERTIES IMPORTED_LOCATION ${MEANDER_SBML_LIBRARY}
    INTERFACE_LINK_LIBRARIES "${needed}")
endif()
