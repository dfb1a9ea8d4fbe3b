# The worker's tests and the code that they drive, compiled again for ThreadSanitizer.
find_package(Qt6 REQUIRED COMPONENTS Widgets)
set(ui ${PROJECT_SOURCE_DIR}/ui)
set(core ${PROJECT_SOURCE_DIR}/core/src)
# These take the place of the library's ensembles, whose threads are TBB's and cannot be followed.
file(GLOB ensembles CONFIGURE_DEPENDS ${core}/run/ensemble/*.cpp)
add_executable(thread_tests EXCLUDE_FROM_ALL main.cpp ${ensembles}
               ${ui}/files/atomic_file.cpp ${ui}/files/question.cpp ${ui}/files/recovery.cpp)
meander_sources(thread_tests TOGETHER FOLDERS ../ui/worker ${ui}/state ${ui}/jobs ${ui}/worker)
meander_optimise(thread_tests 0)
set_target_properties(thread_tests PROPERTIES AUTOMOC ON EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(thread_tests PRIVATE .. ${ui} ${core})
target_compile_definitions(thread_tests PRIVATE QT_NO_KEYWORDS)
target_compile_options(thread_tests PRIVATE -fsanitize=thread -g1)
target_link_options(thread_tests PRIVATE -fsanitize=thread)
target_link_libraries(thread_tests PRIVATE meander_document Qt6::Widgets Qt6::Test GTest::gmock)
