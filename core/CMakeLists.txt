find_package(Boost REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/cvode.cmake)
find_path(MEANDER_CVODE_HEADERS cvode/cvode.h REQUIRED)

add_library(meander_core STATIC)
add_library(meander::core ALIAS meander_core)
meander_sources(meander_core include src)
set_target_properties(meander_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
target_compile_features(meander_core PUBLIC cxx_std_20)
target_include_directories(meander_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_include_directories(meander_core SYSTEM PRIVATE ${MEANDER_CVODE_HEADERS})
target_link_libraries(meander_core PRIVATE fmt::fmt meander::cvode Threads::Threads
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>)

include(${PROJECT_SOURCE_DIR}/cmake/embed_models.cmake)
meander_embed_models(${PROJECT_SOURCE_DIR}/resources/models)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/meander)
write_basic_package_version_file(meanderConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS meander_core EXPORT meanderTargets)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT meanderTargets NAMESPACE meander:: DESTINATION ${package_folder})
install(FILES ${PROJECT_SOURCE_DIR}/cmake/meanderConfig.cmake ${PROJECT_SOURCE_DIR}/cmake/cvode.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/meanderConfigVersion.cmake
        DESTINATION ${package_folder})
