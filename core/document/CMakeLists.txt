find_package(fmt REQUIRED)
meander_find(nlohmann_json 3.11 nlohmann-json3-dev)

# What both programs share. It is not installed, and with them may use the core's private headers.
add_library(meander_document STATIC)
meander_sources(meander_document OPTIMISE 1 FOLDERS file)
meander_sources(meander_document TOGETHER OPTIMISE 1 FOLDERS .)
target_include_directories(meander_document PUBLIC .. ../src)
target_link_libraries(meander_document PUBLIC meander::core
                      PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
