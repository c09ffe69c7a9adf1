set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)

vsim_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
vsim_sources(api_sources ${CMAKE_CURRENT_SOURCE_DIR}/api)
list(REMOVE_ITEM sources ${api_sources})

add_library(vsim_kernel STATIC ${sources})
vsim_configure(vsim_kernel)
target_link_libraries(vsim_kernel PRIVATE fmt::fmt MPI::MPI_CXX Threads::Threads)

# What a model links with. A fused multiply-add rounds differently, so results would depend on the processor.
add_library(vsim_api STATIC ${api_sources})
add_library(vsim::model ALIAS vsim_api)
vsim_configure(vsim_api)
target_sources(vsim_api PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/vsim/model.h)
target_compile_features(vsim_api PUBLIC cxx_std_20)
target_compile_options(vsim_api PUBLIC -ffp-contract=off)
target_link_libraries(vsim_api PRIVATE vsim_kernel fmt::fmt)
