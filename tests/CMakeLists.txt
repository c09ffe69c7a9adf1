include(fuzz/fuzzers.cmake)
if(VSIM_LIBFUZZER)
  return()
endif()

find_package(GTest REQUIRED)
include(GoogleTest)

set(VSIM_SHARED "${PROJECT_SOURCE_DIR}/../shared" CACHE PATH "Outside circuits; tests that need them skip without it")

# Makes the program FOLDER_tests from every .cpp file in tests/FOLDER, linked with the libraries that follow.
function(vsim_unit_tests folder)
  vsim_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  add_executable(${folder}_tests ${sources})
  vsim_configure(${folder}_tests)
  # The tests' own code takes longer to optimise than to run.
  target_compile_options(${folder}_tests PRIVATE -O0)
  target_compile_definitions(${folder}_tests PRIVATE VSIM_SHARED="${VSIM_SHARED}" VSIM_SOURCE="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${folder}_tests PRIVATE ${ARGN} fmt::fmt GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${folder}_tests TEST_PREFIX ${folder}. DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)
endfunction()

vsim_unit_tests(kernel vsim_kernel vsim::model)
include(kernel/tests.cmake)
vsim_unit_tests(models vsim_models)
vsim_unit_tests(partition vsim_partition)
vsim_unit_tests(frontend vsim_frontend)
vsim_unit_tests(vhdl-rt vsim_rt)
vsim_unit_tests(elaborate vsim_elaborate)
vsim_unit_tests(circuits vsim_circuits)

# The tutorial's example, which an end-to-end test runs.
vsim_sources(example ${PROJECT_SOURCE_DIR}/docs/examples)
add_executable(bank ${example})
vsim_configure(bank)
target_link_libraries(bank PRIVATE vsim::model)

include(e2e/tests.cmake)
