# For ./run fuzz, which gives Clang the flags that instrument all the code.
add_executable(fuzzer)
meander_sources(fuzzer harness)
target_include_directories(fuzzer PRIVATE ..)
target_link_libraries(fuzzer PRIVATE meander_storage)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)

# Instrumented code is slow to compile, so what the harnesses never reach is left out.
get_target_property(sources meander_core SOURCES)
set(needed ${sources})
list(FILTER needed INCLUDE REGEX "/analysis/(convergence|matrix|reference)\\.cpp$")
list(FILTER sources EXCLUDE REGEX
     "/core/src/(accuracy|analysis|basins|continuation|cycles|equilibria|fitting|lanes|sbml|scaling|sweep)/")
set_property(TARGET meander_core PROPERTY SOURCES ${sources} ${needed})

# This check reads a mark before each function that is called, and our machine code has none.
list(FILTER sources INCLUDE REGEX "/(evaluator|fixed_stepper|map_stepper|dormand_prince)\\.cpp$")
set_property(SOURCE ${sources} TARGET_DIRECTORY meander_core APPEND
             PROPERTY COMPILE_OPTIONS -fno-sanitize=function)
