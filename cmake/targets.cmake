# meander_sources(TARGET [TOGETHER] [OPTIMISE LEVEL] FOLDERS FOLDER... [APART FILE...])
#
# Gives a target the sources under the folders, but for those that an earlier call took, and the
# project's compiler settings. Most of the time that a small file takes goes on headers and
# templates, so each folder is compiled as one unit, or with TOGETHER all of them are. Private names
# must differ within a unit. A release build optimises at LEVEL, and the files APART in full.
function(meander_sources target)
  cmake_parse_arguments(PARSE_ARGV 1 "" TOGETHER OPTIMISE "FOLDERS;APART")
  list(TRANSFORM _APART PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  set(sources "")
  foreach(folder IN LISTS _FOLDERS)
    get_filename_component(folder ${folder} ABSOLUTE)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
    list(APPEND sources ${files})
  endforeach()
  get_target_property(taken ${target} MEANDER_SOURCES)
  list(REMOVE_ITEM sources ${taken} ${_APART})
  set_property(TARGET ${target} APPEND PROPERTY MEANDER_SOURCES ${sources} ${_APART})
  if(MEANDER_UNITS)
    meander_units(sources ${target} ${_TOGETHER})
  endif()
  target_sources(${target} PRIVATE ${sources} ${_APART})
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${MEANDER_WARNINGS_AS_ERRORS})

  if(MSVC)
    target_compile_options(${target} PRIVATE /utf-8 /bigobj /fp:precise)
  elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Fused multiply-add stays off, so that results do not depend on the processor. Options
    # structs are filled by naming some fields, which GCC 12 would report as missing the rest.
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
      -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
      -Wno-missing-field-initializers -ffp-contract=off)
    # GCC 12 crashes on a precompiled header that was made at another level.
    set_property(SOURCE ${_APART} PROPERTY SKIP_PRECOMPILE_HEADERS ON)
    set_property(SOURCE ${_APART} PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
    if(DEFINED _OPTIMISE)
      set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS
                   $<$<CONFIG:Release>:-O${_OPTIMISE}>)
    endif()
  endif()
endfunction()

# Replaces the sources in a list by files that include them. CMake's own unity builds give neither
# a level for each unit nor paths that one compiler cache can serve in every checkout.
function(meander_units list target together)
  set(kept "")
  set(units "")
  foreach(source IN LISTS ${list})
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
    if(NOT together OR NOT units)
      get_filename_component(folder ${path} DIRECTORY)
      string(REPLACE "/" "-" unit ${folder})
    endif()
    if(path MATCHES "\\.h$" OR path IN_LIST MEANDER_EDITED)
      list(APPEND kept ${source})
    else()
      string(APPEND text_of_${unit} "#include \"${path}\"\n")
      list(APPEND units ${unit})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit IN LISTS units)
    set(file ${CMAKE_CURRENT_BINARY_DIR}/units/${target}/${unit}.cpp)
    file(CONFIGURE OUTPUT ${file} CONTENT "${text_of_${unit}}")
    set_property(SOURCE ${file} PROPERTY INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR})
    list(APPEND kept ${file})
  endforeach()
  set(${list} ${kept} PARENT_SCOPE)
endfunction()

# Parses the standard headers that most files use, and any others given, once for a whole target.
function(meander_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <cmath> <complex> <functional>
    <map> <memory> <numeric> <optional> <span> <stop_token> <string> <vector> ${ARGN})
endfunction()

set(MEANDER_QT_HEADERS <QApplication> <QBoxLayout> <QLabel> <QLineEdit> <QMenu> <QMouseEvent>
    <QPainter> <QScrollArea> <QTimer> <QToolButton> <QUndoStack>)

# For all of a target, and so for its precompiled header too. None is the sanitizers' build.
function(meander_optimise target level)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release,None>:-O${level}>)
  endif()
endfunction()
