cmake_minimum_required(VERSION 3.25)
project(installed CXX)

find_package(meander 0.1 REQUIRED)
add_subdirectory(../../../docs/examples/logistic example)

# With all of the library linked, a dependency that the package file forgets is an error.
add_executable(whole ../../../docs/examples/logistic/main.cpp)
target_link_libraries(whole PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,meander::core>)

# Each header compiles alone, and includes only its fellows and the standard library.
add_library(headers OBJECT)
target_link_libraries(headers PRIVATE meander::core)
get_target_property(folder meander::core INTERFACE_INCLUDE_DIRECTORIES)
file(GLOB headers RELATIVE ${folder} ${folder}/meander/*)
foreach(header IN LISTS headers)
  file(STRINGS ${folder}/${header} foreign REGEX "# *include")
  list(FILTER foreign EXCLUDE REGEX "<[a-z_]+>|\"meander/[a-z_]+\\.h\"")
  if(foreign)
    message(FATAL_ERROR "${header} has ${foreign}")
  endif()
  file(CONFIGURE OUTPUT ${header}.cpp CONTENT "#include <${header}>\n")
  target_sources(headers PRIVATE ${PROJECT_BINARY_DIR}/${header}.cpp)
endforeach()
