# Two components: "application" for those who use the programs, "development" for the library.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(packaging ${PROJECT_SOURCE_DIR}/resources/packaging)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/meander)
configure_file(cmake/meanderConfig.cmake.in config/meanderConfig.cmake @ONLY)
write_basic_package_version_file(config/meanderConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS meander_core EXPORT meanderTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY core/include/ TYPE INCLUDE)
install(EXPORT meanderTargets NAMESPACE meander:: DESTINATION ${config_folder})
install(FILES cmake/cvode.cmake cmake/cminpack.cmake cmake/sbml.cmake cmake/workbook.cmake
              ${PROJECT_BINARY_DIR}/config/meanderConfig.cmake
              ${PROJECT_BINARY_DIR}/config/meanderConfigVersion.cmake
        DESTINATION ${config_folder})
if(MEANDER_CVODE_LIBRARY MATCHES "\\.a$")
  # The system may have no SUNDIALS of its own.
  get_filename_component(folder ${MEANDER_CVODE_LIBRARY} DIRECTORY)
  install(FILES ${MEANDER_CVODE_LIBRARY} ${folder}/libsundials_core.a OPTIONAL
          DESTINATION ${CMAKE_INSTALL_LIBDIR}/meander)
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME application)
foreach(program meander meander-cli)
  if(NOT TARGET ${program})
    continue()
  endif()
  install(TARGETS ${program})
  if(UNIX AND NOT CMAKE_CROSSCOMPILING)
    # Written from the installed program's --help, so that the two cannot differ.
    install(CODE "
      set(program [[$<TARGET_FILE:${program}>]])
      set(template [[${packaging}/${program}.1.in]])
      set(page [[${PROJECT_BINARY_DIR}/${program}.1]])
      include([[${PROJECT_SOURCE_DIR}/cmake/manual_page.cmake]])")
    install(FILES ${PROJECT_BINARY_DIR}/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endif()
endforeach()

if(MEANDER_WINDOW AND UNIX AND NOT APPLE)
  set(shared ${CMAKE_INSTALL_DATADIR})
  install(FILES ${packaging}/meander.desktop DESTINATION ${shared}/applications)
  install(FILES ${packaging}/meander.xml DESTINATION ${shared}/mime/packages)
  install(FILES resources/icons/meander.svg DESTINATION ${shared}/icons/hicolor/scalable/apps)
  if(MEANDER_CLI AND PROJECT_IS_TOP_LEVEL)
    include(cmake/debian.cmake)
  endif()
endif()
