# The program that holds all fuzzers. Without libFuzzer it can only replay inputs, and a test has it replay the seeds.

vsim_sources(sources ${CMAKE_CURRENT_LIST_DIR})
set(cli ${PROJECT_SOURCE_DIR}/tools/vsim)
add_executable(fuzzers ${sources} ${cli}/system/text_file.cpp ${cli}/placement/design_graph.cpp ${cli}/placement/partition_file.cpp)
vsim_configure(fuzzers)
target_link_libraries(fuzzers PRIVATE vsim_elaborate vsim_partition)
set_target_properties(fuzzers PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(VSIM_LIBFUZZER)
  # The mutator runs for every input, and is not what is under test.
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -fno-sanitize=fuzzer-no-link,undefined)
  target_compile_definitions(fuzzers PRIVATE VSIM_LIBFUZZER)
  target_link_options(fuzzers PRIVATE -fsanitize=fuzzer)
else()
  target_compile_options(fuzzers PRIVATE -O0)
  add_test(NAME fuzz.seeds COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/tools/fuzz --replay --program $<TARGET_FILE:fuzzers>)
endif()
