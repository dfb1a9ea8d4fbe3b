find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# Documents, for both programs. It borrows the core's private reading of text files.
add_library(meander_storage STATIC)
meander_sources(meander_storage .)
meander_optimise_lightly(meander_storage 1)
target_include_directories(meander_storage PUBLIC .. PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(meander_storage PUBLIC meander::core
                      PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
