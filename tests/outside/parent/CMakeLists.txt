cmake_minimum_required(VERSION 3.25)
project(parent CXX)
enable_testing()

set(settings CMAKE_BUILD_TYPE CMAKE_CXX_FLAGS CMAKE_CXX_STANDARD CMAKE_INSTALL_LIBDIR
             CMAKE_RUNTIME_OUTPUT_DIRECTORY BUILD_SHARED_LIBS BUILD_TESTING)
foreach(setting IN LISTS settings)
  set(before_${setting} "${${setting}}")
endforeach()

set(MEANDER_GIT_URL "stood in for by FETCHCONTENT_SOURCE_DIR_MEANDER")
add_subdirectory(../../../docs/examples/logistic example)

foreach(setting IN LISTS settings)
  get_directory_property(after DIRECTORY ../../../docs/examples/logistic DEFINITION ${setting})
  if(NOT after STREQUAL before_${setting})
    message(FATAL_ERROR "Meander changed ${setting} to ${after}")
  endif()
endforeach()
get_target_property(flags meander::core INTERFACE_COMPILE_OPTIONS)
if(flags OR TARGET meander OR TARGET meander-cli)
  message(FATAL_ERROR "Meander brought more than its library")
endif()
