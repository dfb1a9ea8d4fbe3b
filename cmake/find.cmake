# meander_find(NAME LEAST PACKAGE [ARGUMENTS...])
#
# As find_package, but says which version it met, which it needs, and where Debian has it.
macro(meander_find name least package)
  find_package(${name} QUIET ${ARGN})
  if(NOT ${name}_FOUND)
    meander_lacks("${name} ${least} or later" ${package} "none was found")
  elseif(${name}_VERSION VERSION_LESS ${least})
    meander_lacks("${name} ${least} or later" ${package} "the one found is ${${name}_VERSION}")
  endif()
endmacro()

# For a library with no package file that serves: sets `variable` to the folder of one of its headers.
function(meander_find_header variable header package)
  find_path(${variable} ${header} ${ARGN})
  if(NOT ${variable})
    meander_lacks(${header} ${package} "it was not found")
  endif()
endfunction()

function(meander_lacks what package why)
  message(FATAL_ERROR "Meander needs ${what}, but ${why}. On Debian it is in ${package}, which "
                      "./run packages core installs.")
endfunction()

# Whether a library is usable is best told by compiling what we use of it.
function(meander_compiles result library source)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  try_compile(compiles SOURCE_FROM_CONTENT probe.cpp "${source}" LINK_LIBRARIES ${library} NO_CACHE)
  set(${result} ${compiles} PARENT_SCOPE)
endfunction()
