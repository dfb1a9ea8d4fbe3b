# For ./run fuzz, which gives Clang the flags that instrument all the code.
find_package(fmt REQUIRED)
add_executable(fuzzer)
meander_sources(fuzzer FOLDERS harness)
target_include_directories(fuzzer PRIVATE ..)
target_link_libraries(fuzzer PRIVATE meander_document fmt::fmt)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)

# This check reads a mark before each function that is called, and our machine code has none.
target_compile_options(meander_core PRIVATE -fno-sanitize=function)
