add_library(meander_ui STATIC)
meander_sources(meander_ui .)
meander_optimise_lightly(meander_ui 1)
if(NOT MSVC)
  # These loop over every sample or every pixel of a curve, for each frame.
  set_source_files_properties(charts/coverage.cpp charts/polyline.cpp charts/reduction.cpp
                              PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
endif()
set_target_properties(meander_ui PROPERTIES AUTOMOC ON AUTORCC ON)
target_include_directories(meander_ui PUBLIC .)
target_compile_definitions(meander_ui PUBLIC QT_NO_KEYWORDS)
target_link_libraries(meander_ui PUBLIC meander_storage Qt6::Widgets PRIVATE Qt6::Charts Qt6::Svg)

# The manual goes into the program, for Help.
file(GLOB_RECURSE manual CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/*.png)
list(APPEND manual README.md)
list(TRANSFORM manual REPLACE ".+" "<file alias='\\0'>${PROJECT_SOURCE_DIR}/\\0</file>")
list(JOIN manual "\n" manual)
file(CONFIGURE OUTPUT manual.qrc
     CONTENT "<RCC><qresource prefix='/manual'>\n${manual}\n</qresource></RCC>\n")
target_sources(meander_ui PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/manual.qrc)
