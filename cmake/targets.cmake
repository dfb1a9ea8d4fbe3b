# Gives a target every source and header under the folders, and the project's compiler settings.
function(meander_sources target)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
    target_sources(${target} PRIVATE ${sources})
  endforeach()
  set_target_properties(${target} PROPERTIES
                        COMPILE_WARNING_AS_ERROR ${MEANDER_WARNINGS_AS_ERRORS})
  if(MSVC)
    target_compile_options(${target} PRIVATE /utf-8 /bigobj /fp:precise)
  elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Fused multiply-add stays off, so that results do not depend on the processor. Options
    # structs are filled by naming some fields, which GCC 12 would report as missing the rest.
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
      -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
      -Wno-missing-field-initializers -ffp-contract=off)
  endif()
endfunction()

# For code that waits on people or on other code, -O3 buys only a longer build.
function(meander_optimise_lightly target level)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O${level}>)
  endif()
endfunction()
