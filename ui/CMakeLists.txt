meander_find_header(MEANDER_GIF_HEADER gif_lib.h libgif-dev)
find_package(GIF REQUIRED GLOBAL)
add_library(meander_ui STATIC)
# Those apart loop over every sample or every pixel of a curve, for each frame.
meander_sources(meander_ui TOGETHER FOLDERS charts theme
                APART charts/coverage.cpp charts/polyline.cpp charts/reduction.cpp)
meander_sources(meander_ui TOGETHER FOLDERS controls typeset)
meander_sources(meander_ui TOGETHER FOLDERS state jobs worker files)
meander_sources(meander_ui TOGETHER FOLDERS window export help panels)
meander_sources(meander_ui TOGETHER FOLDERS features/time_series features/phase_plane
                features/phase_line features/equilibria features/cycle)
meander_sources(meander_ui TOGETHER FOLDERS features)
meander_sources(meander_ui FOLDERS .)
meander_optimise(meander_ui 1)
meander_precompile(meander_ui ${MEANDER_QT_HEADERS})
set_target_properties(meander_ui PROPERTIES AUTOMOC ON AUTORCC ON AUTOGEN_ORIGIN_DEPENDS OFF)
target_include_directories(meander_ui PUBLIC .)
target_compile_definitions(meander_ui PUBLIC QT_NO_KEYWORDS)
target_link_libraries(meander_ui PUBLIC meander_document Qt6::Widgets PRIVATE Qt6::Charts Qt6::Svg
                      GIF::GIF)

# The manual goes into the program, for Help.
file(GLOB_RECURSE manual CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/*.png)
list(APPEND manual README.md)
list(TRANSFORM manual REPLACE ".+" "<file alias='\\0'>${PROJECT_SOURCE_DIR}/\\0</file>")
list(JOIN manual "\n" manual)
file(CONFIGURE OUTPUT manual.qrc
     CONTENT "<RCC><qresource prefix='/manual'>\n${manual}\n</qresource></RCC>\n")
target_sources(meander_ui PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/manual.qrc)
