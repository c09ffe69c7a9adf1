# The tests that run the program: one for each file in tests/cases, and one for each class in tests/e2e/test_*.py.

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

function(vsim_python_test name script argument)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${script} ${argument})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "VSIM=${PROJECT_BINARY_DIR}/vsim;VSIM_SHARED=${VSIM_SHARED}" SKIP_RETURN_CODE 77)
endfunction()

# A program built on <vsim/model.h> that misbehaves on request.
find_package(MPI REQUIRED COMPONENTS CXX)
add_executable(unruly ${CMAKE_CURRENT_LIST_DIR}/unruly.cpp)
vsim_configure(unruly)
target_link_libraries(unruly PRIVATE vsim::model MPI::MPI_CXX)

set(cases_folder ${PROJECT_SOURCE_DIR}/tests/cases)
file(GLOB_RECURSE cases CONFIGURE_DEPENDS RELATIVE ${cases_folder} ${cases_folder}/*)
foreach(case IN LISTS cases)
  vsim_python_test(case.${case} run_cases.py ${cases_folder}/${case})
endforeach()

file(GLOB modules CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/test_*.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${modules})
foreach(module IN LISTS modules)
  cmake_path(GET module STEM stem)
  file(STRINGS ${module} classes REGEX "^class [A-Za-z0-9]+Test\\(")
  list(TRANSFORM classes REPLACE "^class ([A-Za-z0-9]+).*" "\\1")
  foreach(class IN LISTS classes)
    vsim_python_test(e2e.${class} run_tests.py ${stem}.${class})
  endforeach()
endforeach()
