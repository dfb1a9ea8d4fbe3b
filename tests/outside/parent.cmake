include(${CMAKE_CURRENT_LIST_DIR}/steps.cmake)

configure(parent -DFETCHCONTENT_SOURCE_DIR_MEANDER=${SOURCE})
# Nothing has been built, so a rule that installed any of ours would fail.
step(${CMAKE_COMMAND} --install ${SCRATCH}/build --prefix ${SCRATCH}/prefix)
file(GLOB strays ${SCRATCH}/prefix ${SCRATCH}/build/compile_commands.json ${SCRATCH}/build/CPack*)
if(strays)
  message(FATAL_ERROR "The parent did not ask for ${strays}")
endif()
step(${CMAKE_CTEST_COMMAND} --test-dir ${SCRATCH}/build --show-only)
expect_within("${output}" "Total Tests: 0")
file(REMOVE_RECURSE ${SCRATCH})
