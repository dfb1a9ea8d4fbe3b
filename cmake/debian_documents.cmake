# CPack runs this on the staged files. It adds what Debian expects in /usr/share/doc, and compresses.
set(packaging ${CMAKE_CURRENT_LIST_DIR}/../resources/packaging)
set(readable FILE_PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS ${CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS})
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)

foreach(component application development)
  string(TOUPPER ${component} key)
  set(package ${CPACK_DEBIAN_${key}_PACKAGE_NAME})
  set(shared ${CPACK_TEMPORARY_DIRECTORY}/${component}/usr/share)
  set(folder ${shared}/doc/${package})
  file(COPY ${packaging}/copyright DESTINATION ${folder} ${readable})
  configure_file(${packaging}/changelog.in ${folder}/changelog @ONLY ${readable})

  # These are compiled in, so their notices go with us, as Debian has them.
  foreach(library libsbml5-dev libasmjit-dev libcli11-dev libeigen3-dev libfmt-dev libhwy-dev
                  nlohmann-json3-dev)
    if(EXISTS /usr/share/doc/${library}/copyright)
      configure_file(/usr/share/doc/${library}/copyright ${folder}/copyright.${library}
                     COPYONLY ${readable})
    elseif(NOT library STREQUAL "libasmjit-dev")
      message(FATAL_ERROR "/usr/share/doc/${library}/copyright is missing; the package needs it.")
    endif()
  endforeach()

  file(GLOB pages ${shared}/man/man1/*.1)
  execute_process(COMMAND gzip -9nf ${pages} ${folder}/changelog COMMAND_ERROR_IS_FATAL ANY)
endforeach()
