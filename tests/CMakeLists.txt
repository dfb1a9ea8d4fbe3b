find_package(GTest REQUIRED)
find_package(fmt REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(TBB REQUIRED)
include(GoogleTest)

# A test program made of everything in a folder. Property tests are seeded, so a failure repeats.
function(meander_test_program target folder)
  add_executable(${target})
  meander_sources(${target} FOLDERS ${folder})
  meander_optimise(${target} 0)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE GTest::gmock fmt::fmt ${ARGN})
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       TEST_FILTER -*DISABLED_*
                       PROPERTIES TIMEOUT 300 ENVIRONMENT RC_PARAMS=seed=1)
endfunction()

meander_test_program(core_tests core meander::core GTest::gtest_main rapidcheck TBB::tbb)
meander_precompile(core_tests <gmock/gmock.h> <fmt/format.h>)
target_include_directories(core_tests PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
add_test(NAME KnownValuesOnTheTapeAlone COMMAND core_tests --gtest_filter=KnownValues.*)
set_tests_properties(KnownValuesOnTheTapeAlone PROPERTIES ENVIRONMENT MEANDER_NO_MACHINE_CODE=1)

if(MEANDER_WINDOW)
  find_package(Qt6 REQUIRED COMPONENTS Test Svg)
  meander_test_program(ui_tests ui meander_ui Qt6::Test Qt6::Svg rapidcheck)
  meander_precompile(ui_tests <gmock/gmock.h> <QTest> ${MEANDER_QT_HEADERS})
  target_compile_definitions(ui_tests PRIVATE MEANDER_PATH="$<TARGET_FILE:meander>")
  add_dependencies(ui_tests meander)
  add_subdirectory(threads)

  find_package(benchmark REQUIRED)
  add_executable(benchmarks ui/support/window_driver.cpp)
  # The hand-written peers get all that the compiler can do for this processor.
  set(peers benchmarks/peers/odeint.cpp benchmarks/peers/vectorised.cpp
            benchmarks/peers/cvode_network.cpp)
  meander_sources(benchmarks FOLDERS benchmarks APART ${peers})
  set_property(SOURCE ${peers} APPEND PROPERTY COMPILE_OPTIONS -O3 -ffp-contract=fast)
  # Odeint copies its steppers before their scratch arrays are first written.
  set_property(SOURCE benchmarks/peers/odeint.cpp APPEND PROPERTY COMPILE_OPTIONS -march=native
               -Wno-uninitialized)
  target_compile_definitions(benchmarks PRIVATE MEANDER_PATH="$<TARGET_FILE:meander>")
  add_dependencies(benchmarks meander)
  target_include_directories(benchmarks PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(benchmarks PRIVATE meander_ui Qt6::Test benchmark::benchmark meander::cvode)
  target_include_directories(benchmarks SYSTEM PRIVATE ${MEANDER_CVODE_HEADERS})
  # CVODE's sparse solver joins the peers where SuiteSparse is installed.
  find_path(MEANDER_KLU_HEADERS klu.h PATH_SUFFIXES suitesparse)
  find_library(MEANDER_KLU_LIBRARY klu)
  string(REPLACE sundials_cvode sundials_sunlinsolklu wrapper ${MEANDER_CVODE_LIBRARY})
  if(MEANDER_KLU_HEADERS AND MEANDER_KLU_LIBRARY AND EXISTS ${wrapper})
    set_property(SOURCE benchmarks/peers/cvode_network.cpp PROPERTY COMPILE_DEFINITIONS MEANDER_KLU)
    target_include_directories(benchmarks SYSTEM PRIVATE ${MEANDER_KLU_HEADERS})
    target_link_libraries(benchmarks PRIVATE ${wrapper} meander::cvode ${MEANDER_KLU_LIBRARY})
  endif()
  if(MEANDER_CLI)
    target_compile_definitions(benchmarks PRIVATE MEANDER_CLI_PATH="$<TARGET_FILE:meander-cli>")
    add_dependencies(benchmarks meander-cli)
  endif()
endif()

if(MEANDER_CLI)
  find_package(nlohmann_json REQUIRED)
  meander_test_program(fuzz_tests fuzz meander_document GTest::gtest_main)
  target_compile_definitions(fuzz_tests PRIVATE MEANDER_SOURCE="${PROJECT_SOURCE_DIR}")

  meander_test_program(app_tests app meander_document GTest::gtest_main nlohmann_json::nlohmann_json)
  target_compile_definitions(app_tests PRIVATE MEANDER_SOURCE="${PROJECT_SOURCE_DIR}")
  target_compile_definitions(app_tests PRIVATE MEANDER_CLI_PATH="$<TARGET_FILE:meander-cli>")
  add_dependencies(app_tests meander-cli)
  if(MEANDER_WINDOW)
    target_compile_definitions(app_tests PRIVATE MEANDER_PATH="$<TARGET_FILE:meander>")
    add_dependencies(app_tests meander)
  endif()
endif()

add_subdirectory(outside)
