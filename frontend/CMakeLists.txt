find_program(ANTLR4 antlr4 REQUIRED)
find_path(ANTLR4_INCLUDE antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
# The static runtime spares every start the relocations of the shared one.
find_library(ANTLR4_RUNTIME NAMES libantlr4-runtime.a antlr4-runtime REQUIRED)

include(parsing/Grammar.cmake)
vsim_grammar(vsim_vhdl_grammar Vhdl ${CMAKE_CURRENT_SOURCE_DIR}/syntax/grammar vsim::frontend::syntax)
vsim_grammar(vsim_verilog_grammar Verilog ${CMAKE_CURRENT_SOURCE_DIR}/verilog vsim::frontend::verilog::grammar)

vsim_library(frontend)
target_link_libraries(vsim_frontend PUBLIC fmt::fmt PRIVATE vsim_vhdl_grammar vsim_verilog_grammar ${ANTLR4_RUNTIME})
include(packages/packages.cmake)
