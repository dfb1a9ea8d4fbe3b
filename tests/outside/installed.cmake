include(${CMAKE_CURRENT_LIST_DIR}/steps.cmake)

step(${CMAKE_COMMAND} --install ${BUILD} --component development --prefix ${SCRATCH}/prefix)
configure(installed -DCMAKE_PREFIX_PATH=${SCRATCH}/prefix)
step(${CMAKE_COMMAND} --build ${SCRATCH}/build)
step(${SCRATCH}/build/example/logistic)
# The closed form is 1 / (1 + 9 exp(-4)) = 0.858486.
expect_within("${output}" "N(2) = 0.85848")

file(READ ${SOURCE}/docs/install.md manual)
foreach(name CMakeLists.txt main.cpp)
  file(READ ${SOURCE}/docs/examples/logistic/${name} text)
  expect_within("${manual}" "${text}")
endforeach()
file(REMOVE_RECURSE ${SCRATCH})
