cmake_minimum_required(VERSION 3.25)
file(REMOVE_RECURSE ${SCRATCH})

# Runs a command that must succeed, and leaves what it printed in `output`.
function(step)
  execute_process(COMMAND ${ARGN} RESULT_VARIABLE status OUTPUT_VARIABLE text ERROR_VARIABLE text)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "${ARGN}\n${text}")
  endif()
  set(output "${text}" PARENT_SCOPE)
endfunction()

function(expect_within whole part)
  string(FIND "${whole}" "${part}" place)
  if(place EQUAL -1)
    message(FATAL_ERROR "Expected\n${part}\nin\n${whole}")
  endif()
endfunction()

# Configures a project with the tools and flags that built the library.
function(configure project)
  set(settings CMAKE_CXX_COMPILER CMAKE_CXX_COMPILER_LAUNCHER CMAKE_CXX_FLAGS CMAKE_EXE_LINKER_FLAGS)
  load_cache(${BUILD} READ_WITH_PREFIX our_ CMAKE_GENERATOR ${settings})
  foreach(setting IN LISTS settings)
    if(our_${setting})
      list(APPEND ARGN "-D${setting}=${our_${setting}}")
    endif()
  endforeach()
  step(${CMAKE_COMMAND} -S ${SOURCE}/tests/outside/${project} -B ${SCRATCH}/build
       -G ${our_CMAKE_GENERATOR} -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON ${ARGN})
endfunction()
