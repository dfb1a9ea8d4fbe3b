# A part whose libraries are missing is left out, and comes back once they are there.
if(MEANDER_WINDOW)
  find_package(Qt6 6.4 QUIET COMPONENTS Widgets Charts Svg)
  if(NOT Qt6_FOUND)
    set(MEANDER_WINDOW OFF)
    message(WARNING "The window is left out: it needs Qt 6.4 or later, with Charts and Svg. "
      "Install that (on Debian: ./run packages window) and run CMake again, or pass "
      "-DMEANDER_WINDOW=OFF to say that you want only the library and meander-cli.\n"
      "${Qt6_NOT_FOUND_MESSAGE}")
  endif()
endif()

if(MEANDER_TESTS)
  find_package(GTest QUIET)
  find_package(rapidcheck QUIET)
  find_package(benchmark QUIET)
  if(NOT GTest_FOUND OR NOT rapidcheck_FOUND OR (MEANDER_WINDOW AND NOT benchmark_FOUND))
    set(MEANDER_TESTS OFF)
    message(WARNING "The tests are left out: they need GoogleTest, RapidCheck and Google "
      "Benchmark. Install those (on Debian: ./run packages test), or pass -DMEANDER_TESTS=OFF.")
  endif()
endif()
