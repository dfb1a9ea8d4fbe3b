find_package(GTest REQUIRED)
find_package(fmt REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# A test program made of everything in a folder. Property tests are seeded, so a failure repeats.
function(meander_test_program target folder)
  add_executable(${target})
  meander_sources(${target} ${folder})
  meander_optimise_lightly(${target} 0)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE GTest::gmock fmt::fmt ${ARGN})
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 300 ENVIRONMENT RC_PARAMS=seed=1)
endfunction()

meander_test_program(core_tests core meander::core GTest::gtest_main rapidcheck)
target_include_directories(core_tests PRIVATE ${PROJECT_SOURCE_DIR}/core/src)

if(MEANDER_WINDOW)
  find_package(Qt6 REQUIRED COMPONENTS Test Svg)
  meander_test_program(ui_tests ui meander_ui Qt6::Test Qt6::Svg rapidcheck)
endif()

if(MEANDER_CLI)
  find_package(nlohmann_json REQUIRED)
  meander_test_program(app_tests app GTest::gtest_main nlohmann_json::nlohmann_json)
  target_compile_definitions(app_tests PRIVATE MEANDER_CLI_PATH="$<TARGET_FILE:meander-cli>")
  add_dependencies(app_tests meander-cli)
endif()
