find_package(Boost REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/cvode.cmake)
find_path(MEANDER_CVODE_HEADERS cvode/cvode.h REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/cminpack.cmake)
find_path(MEANDER_CMINPACK_HEADER cminpack-1/cminpack.h REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/sbml.cmake)
find_path(MEANDER_SBML_HEADERS sbml/SBMLReader.h REQUIRED)

add_library(meander_core STATIC)
add_library(meander::core ALIAS meander_core)
meander_sources(meander_core include src)
set_target_properties(meander_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
target_compile_features(meander_core PUBLIC cxx_std_20)
target_include_directories(meander_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_include_directories(meander_core SYSTEM PRIVATE ${MEANDER_CVODE_HEADERS} ${MEANDER_CMINPACK_HEADER}
  ${MEANDER_SBML_HEADERS} $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(meander_core PRIVATE fmt::fmt meander::cminpack meander::cvode TBB::tbb
  meander::sbml Threads::Threads
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>)

# Machine code is for x86-64 with the System V calling convention. Elsewhere the tape runs.
if(UNIX AND NOT CYGWIN AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64)$"
   AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  find_package(asmjit REQUIRED)
  target_link_libraries(meander_core PRIVATE asmjit::asmjit)
  set_property(SOURCE src/evaluate/machine/kernel.cpp src/evaluate/machine/x86_assembly.cpp
               src/evaluate/machine/x86_registers.cpp
               APPEND PROPERTY COMPILE_DEFINITIONS MEANDER_X86_64)
  set(MEANDER_MACHINE_CODE ON PARENT_SCOPE)
endif()

include(${PROJECT_SOURCE_DIR}/cmake/embed_models.cmake)
meander_embed_models(${PROJECT_SOURCE_DIR}/resources/models)
meander_embed_data(${PROJECT_SOURCE_DIR}/resources/data)
