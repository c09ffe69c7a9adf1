# Generates parsers from grammars.

# Writes ANTLR's vocabulary, numbered like TokenKind. It avoids CMake's lists, which `;` and `[` would break.
function(vsim_write_vocabulary definitions output)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${definitions})
  file(READ ${definitions} rest)
  set(number 0)
  set(vocabulary "")
  while(rest MATCHES "\nVSIM_([A-Z]+)\\(([A-Za-z0-9]+), \"([^\"]+)\"(.*)")
    math(EXPR number "${number} + 1")
    set(rest "${CMAKE_MATCH_4}")
    string(APPEND vocabulary "${CMAKE_MATCH_2}=${number}\n")
    if(NOT CMAKE_MATCH_1 STREQUAL "TOKEN")
      string(REPLACE "'" "\\'" literal "${CMAKE_MATCH_3}")
      string(APPEND vocabulary "'${literal}'=${number}\n")
    endif()
  endwhile()
  file(CONFIGURE OUTPUT ${output} CONTENT "@vocabulary@" @ONLY)
endfunction()

# Makes the object library TARGET from LANGUAGEParser.g4 and tokens.def in the folder GRAMMAR.
function(vsim_grammar target language grammar namespace)
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
  vsim_write_vocabulary(${grammar}/tokens.def ${generated}/${language}Tokens.tokens)

  add_custom_command(
    OUTPUT ${generated}/${language}Parser.cpp ${generated}/${language}Parser.h
    COMMAND ${ANTLR4} -Dlanguage=Cpp -no-listener -Werror -package ${namespace}
            -lib ${generated} -o ${generated} -Xexact-output-dir ${language}Parser.g4
    WORKING_DIRECTORY ${grammar}
    DEPENDS ${grammar}/${language}Parser.g4 ${generated}/${language}Tokens.tokens
    COMMENT "Generating the ${language} parser"
    VERBATIM)

  add_library(${target} OBJECT ${generated}/${language}Parser.cpp)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_include_directories(${target} SYSTEM PUBLIC ${ANTLR4_INCLUDE} ${CMAKE_CURRENT_BINARY_DIR})
  # Generated code predates C++20: it takes u8"" for a plain string, and [=] for a capture of `this`.
  target_compile_options(${target} PRIVATE -fno-char8_t -w)
endfunction()
