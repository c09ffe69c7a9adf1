cmake_minimum_required(VERSION 3.25)
project(vsim VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Parallel VHDL and gate-level logic simulator on a Time Warp kernel")

option(VSIM_PROGRAM "Build the simulator, and not only the kernel's library" ${PROJECT_IS_TOP_LEVEL})
option(VSIM_INSTALL "Make the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(VSIM_WERROR "Make compiler warnings errors" ${PROJECT_IS_TOP_LEVEL})
option(VSIM_TESTS "Build the tests" OFF)

include(cmake/Toolchain.cmake)

# A project that includes this one may bring its own {fmt}.
if(NOT TARGET fmt::fmt)
  find_package(fmt REQUIRED)
endif()
find_package(Threads REQUIRED)

add_subdirectory(kernel)

if(VSIM_PROGRAM)
  add_subdirectory(models)
  add_subdirectory(partition)
  add_subdirectory(frontend)
  add_subdirectory(vhdl-rt)
  add_subdirectory(elaborate)
  add_subdirectory(circuits)
  add_subdirectory(tools/vsim)
endif()

if(VSIM_INSTALL)
  include(cmake/Install.cmake)
endif()

if(VSIM_PROGRAM AND VSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
