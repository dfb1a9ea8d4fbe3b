cmake_minimum_required(VERSION 3.25)
project(logistic CXX)

if(MEANDER_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(meander GIT_REPOSITORY ${MEANDER_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(meander)
else()
  find_package(meander REQUIRED)
endif()

add_executable(logistic main.cpp)
target_link_libraries(logistic PRIVATE meander::core)
