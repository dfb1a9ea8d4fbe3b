# Each program is one unit with the flags that they share, so that CLI11 is parsed once for it.
function(meander_program target folder)
  meander_find(CLI11 2.1 libcli11-dev)
  find_package(fmt REQUIRED)
  add_executable(${target})
  meander_sources(${target} TOGETHER FOLDERS ${folder} flags)
  meander_optimise(${target} 0)
  target_include_directories(${target} PRIVATE .)
  target_compile_definitions(${target} PRIVATE MEANDER_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE CLI11::CLI11 fmt::fmt ${ARGN})
endfunction()

if(MEANDER_CLI)
  find_package(nlohmann_json REQUIRED)
  meander_program(meander-cli cli meander_document nlohmann_json::nlohmann_json)
endif()

if(MEANDER_WINDOW)
  meander_program(meander window meander_ui)
  qt_add_resources(meander window_icon BASE ${PROJECT_SOURCE_DIR}/resources PREFIX /
                   FILES ${PROJECT_SOURCE_DIR}/resources/icons/meander.svg)
endif()
