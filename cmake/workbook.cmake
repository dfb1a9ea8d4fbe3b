# What reads .xlsx files. Minizip will not do: the static libSBML may hold another version of it,
# under the same names. Found by hand, since libzip's package file demands its programs too.
if(NOT TARGET meander::workbook)
  find_library(MEANDER_ZIP_LIBRARY zip REQUIRED)
  find_library(MEANDER_XML2_LIBRARY xml2 REQUIRED)
  add_library(meander::workbook UNKNOWN IMPORTED GLOBAL)
  set_target_properties(meander::workbook PROPERTIES IMPORTED_LOCATION ${MEANDER_ZIP_LIBRARY}
    INTERFACE_LINK_LIBRARIES ${MEANDER_XML2_LIBRARY})
endif()
