# Gives the target a file to include, with an {id, text} entry for each of the files that follow.
# CMake runs again when one of them changes.
function(meander_embed target name)
  set(entries "")
  foreach(file IN LISTS ARGN)
    get_filename_component(id ${file} NAME_WE)
    file(READ ${file} text)
    string(APPEND entries "{\"${id}\", R\"text(${text})text\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  file(CONFIGURE OUTPUT generated/${name} CONTENT "@entries@" @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
