find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)

vsim_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_executable(vsim ${sources})
vsim_configure(vsim)
target_link_libraries(vsim PRIVATE vsim_circuits vsim_elaborate vsim_models vsim_partition
  CLI11::CLI11 nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)
target_compile_definitions(vsim PRIVATE VSIM_VERSION="${PROJECT_VERSION}")
set_target_properties(vsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
