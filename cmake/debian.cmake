# What CPack needs to make meander_*.deb and libmeander-dev_*.deb.
set(CPACK_PACKAGE_CONTACT "The Meander project <nobody@meander.invalid>"
    CACHE STRING "The maintainer of the packages")
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/cmake/debian_documents.cmake)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "workbench for differential and difference equations")

set(CPACK_DEBIAN_APPLICATION_PACKAGE_NAME meander)
set(CPACK_DEBIAN_APPLICATION_PACKAGE_SECTION math)
set(CPACK_DEBIAN_APPLICATION_DESCRIPTION [[
Pick a model or type your own, drag a slider, and watch trajectories,
nullclines, equilibria and bifurcation diagrams move. Meander fits models to
data, reads XPPAUT and SBML files, and exports figures. meander-cli does the
same work for scripts.]])
set(CPACK_DEBIAN_APPLICATION_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, which dpkg-shlibdeps cannot see.
set(CPACK_DEBIAN_APPLICATION_PACKAGE_DEPENDS
    "qt6-qpa-plugins, qt6-wayland, qt6-svg-plugins | libqt6svg6 (<< 6.5), fonts-dejavu-core, fonts-inter, fonts-lmodern")
set(CPACK_DEBIAN_APPLICATION_PACKAGE_RECOMMENDS "hicolor-icon-theme, shared-mime-info")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libmeander-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION [[
The C++ library that does Meander's mathematics: its headers, the static
library and the files for CMake's find_package(meander). It needs no Qt.]])
set(linked libfmt-dev libtbb-dev libsundials-dev libcminpack-dev libsbml5-dev libxml2-dev
           zlib1g-dev libbz2-dev libzip-dev)
if(MEANDER_MACHINE_CODE)
  list(APPEND linked libasmjit-dev)
endif()
list(JOIN linked ", " CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS)

include(CPack)
