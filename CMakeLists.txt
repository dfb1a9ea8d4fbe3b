cmake_minimum_required(VERSION 3.25)
project(meander VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A workbench for differential and difference equations")

option(MEANDER_WINDOW "Build the window, which needs Qt" ${PROJECT_IS_TOP_LEVEL})
option(MEANDER_CLI "Build meander-cli" ${PROJECT_IS_TOP_LEVEL})
option(MEANDER_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(MEANDER_WARNINGS_AS_ERRORS "Fail on a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(GNUInstallDirs)
include(cmake/targets.cmake)

add_subdirectory(core)
if(MEANDER_WINDOW)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
if(MEANDER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
