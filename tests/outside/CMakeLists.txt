# Meander as others meet it: installed, or as a part of their own project.
function(meander_outside_test name script)
  add_test(NAME Outside.${name} COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
    -DBUILD=${PROJECT_BINARY_DIR} -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/${name}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/${script}.cmake)
endfunction()

meander_outside_test(AParentProjectKeepsItsOwnSettings parent)
if(MEANDER_INSTALL)
  meander_outside_test(TheExampleRunsAgainstTheInstalledLibrary installed)
  if(MEANDER_WINDOW AND MEANDER_CLI AND UNIX)
    meander_outside_test(TheManualPagesHoldEveryVerbAndFlag manual_pages)
  endif()
endif()
