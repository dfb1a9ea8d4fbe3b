meander_find(Boost 1.74 libboost-dev CONFIG)
meander_find(Eigen3 3.4 libeigen3-dev CONFIG)
meander_find(fmt 9 libfmt-dev)
meander_find(hwy 1.0 libhwy-dev)
meander_find(TBB 2021 libtbb-dev)
find_package(Threads REQUIRED)
meander_find_header(MEANDER_CMINPACK_HEADER cminpack-1/cminpack.h libcminpack-dev)
include(${PROJECT_SOURCE_DIR}/cmake/cminpack.cmake)
meander_find_header(MEANDER_ZIP_HEADERS zip.h libzip-dev)
meander_find_header(MEANDER_XML2_HEADERS libxml/parser.h libxml2-dev PATH_SUFFIXES libxml2)
include(${PROJECT_SOURCE_DIR}/cmake/workbook.cmake)
meander_find_header(MEANDER_SBML_HEADERS sbml/SBMLReader.h libsbml5-dev)
include(${PROJECT_SOURCE_DIR}/cmake/sbml.cmake)

set(MEANDER_SUNDIALS_COPY ${PROJECT_SOURCE_DIR}/.cache/sundials/usr)
meander_find_header(MEANDER_CVODE_HEADERS cvode/cvode.h libsundials-dev
                    PATHS ${MEANDER_SUNDIALS_COPY}/include)
file(READ ${MEANDER_CVODE_HEADERS}/sundials/sundials_config.h settings)
string(REGEX MATCH "\n#define SUNDIALS_VERSION_MAJOR ([0-9]+)" match "${settings}")
set(major ${CMAKE_MATCH_1})
if(NOT major MATCHES "^[67]$")
  meander_lacks("SUNDIALS 6 or 7" libsundials-dev "the one found is ${major}")
elseif(major EQUAL 7 AND settings MATCHES "\n#define SUNDIALS_MPI_ENABLED 1"
       AND NOT MEANDER_CVODE_HEADERS STREQUAL "${MEANDER_SUNDIALS_COPY}/include")
  set(MEANDER_SUNDIALS_USES_MPI ON)
  set(MEANDER_SUNDIALS_USES_MPI ON PARENT_SCOPE)
endif()
include(${PROJECT_SOURCE_DIR}/cmake/cvode.cmake)

add_library(meander_core STATIC)
add_library(meander::core ALIAS meander_core)
# Small folders are joined into units of like size, each optimised as much as its benchmarks need.
function(meander_core_unit level)
  list(TRANSFORM ARGN PREPEND src/)
  meander_sources(meander_core TOGETHER OPTIMISE ${level} FOLDERS ${ARGN})
endfunction()
meander_sources(meander_core FOLDERS include APART src/run/lanes/kernels.cpp)
meander_core_unit(2 numerics)
meander_core_unit(2 analyses/continuation)
meander_core_unit(2 analyses/equilibria analyses/cycles analyses/support)
meander_core_unit(2 analyses/plane analyses/basins analyses/sweep)
meander_core_unit(2 analyses/fitting analyses/accuracy analyses/convergence analyses/landmarks)
meander_core_unit(3 run/methods run/events)
meander_core_unit(3 run/ensemble)  # Alone, so that tests/threads can link its own build instead.
meander_core_unit(3 run)
meander_core_unit(2 io/data io/csv)
meander_core_unit(g io analyses/scaling model/writing)
meander_core_unit(1 model/language)
meander_core_unit(2 model)
meander_sources(meander_core OPTIMISE 2 FOLDERS src)
set_target_properties(meander_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
target_compile_features(meander_core PUBLIC cxx_std_20)
target_include_directories(meander_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_include_directories(meander_core SYSTEM PRIVATE ${MEANDER_CVODE_HEADERS} ${MEANDER_CMINPACK_HEADER}
  ${MEANDER_SBML_HEADERS} ${MEANDER_ZIP_HEADERS} ${MEANDER_XML2_HEADERS}
  $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(meander_core PRIVATE fmt::fmt meander::cminpack meander::cvode TBB::tbb
  meander::sbml meander::workbook Threads::Threads
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>)

# Machine code is for x86-64 with the System V calling convention. Elsewhere the tape runs.
if(NOT UNIX OR CYGWIN OR NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64)$"
   OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(MEANDER_MACHINE_CODE OFF)
endif()
if(MEANDER_MACHINE_CODE)
  find_package(asmjit QUIET)
  set(MEANDER_MACHINE_CODE OFF)
  if(asmjit_FOUND)
    meander_compiles(MEANDER_MACHINE_CODE asmjit::asmjit "#include <asmjit/x86.h>
      void probe(asmjit::x86::Assembler& a, asmjit::x86::Xmm x) { a.newLabel(), a.orpd(x, x); }")
  endif()
  if(MEANDER_MACHINE_CODE)
    target_link_libraries(meander_core PRIVATE asmjit::asmjit)
    target_compile_definitions(meander_core PRIVATE MEANDER_X86_64)
  else()
    message(WARNING "Machine code is left out, so models give the same numbers more slowly. It "
      "needs asmjit, in a version before 1.18 renamed its functions (on Debian: libasmjit-dev). "
      "Pass -DMEANDER_MACHINE_CODE=OFF to say that you want none.")
  endif()
endif()
set(MEANDER_MACHINE_CODE ${MEANDER_MACHINE_CODE} PARENT_SCOPE)

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
set(models ${PROJECT_SOURCE_DIR}/resources/models)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${models}/order.txt)
file(STRINGS ${models}/order.txt ids REGEX "^[a-z]")
list(TRANSFORM ids REPLACE ".+" "${models}/\\0.model" OUTPUT_VARIABLE files)
meander_embed(meander_core built_in_models.inc ${files})
file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/data/*.csv)
meander_embed(meander_core sample_data.inc ${files})
