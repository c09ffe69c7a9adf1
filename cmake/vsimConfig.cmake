# What find_package(vsim) reads. It defines the target vsim::model.

include(CMakeFindDependencyMacro)

if(NOT TARGET fmt::fmt)
  find_dependency(fmt)
endif()
find_dependency(Threads)
find_dependency(MPI COMPONENTS CXX)

include(${CMAKE_CURRENT_LIST_DIR}/vsimTargets.cmake)
