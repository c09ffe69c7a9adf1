# How every folder is compiled.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# Without a build type nothing would be optimised.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  add_compile_options(-O2 -DNDEBUG)
endif()

# These are not ours to choose for a project that includes this one.
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  find_program(CCACHE ccache)
  if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
  endif()
endif()

# Gives a target the project's include root and warnings.
function(vsim_configure target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # Designated initialisers leave fields at their defaults on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic $<$<BOOL:${VSIM_WERROR}>:-Werror>
    -Wno-missing-field-initializers)
  # GCC takes a file in a bundle for a header, which should not use an anonymous namespace.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports an overlap inside std::string's own operator+ (GCC bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

option(VSIM_BUNDLES "Compile the files of each folder as one unit" ON)

# Sets OUT to what must be compiled for the .cpp files under FOLDER. Most of a file's time, in the compiler and in
# clang-tidy, goes into standard headers, so a bundle of a folder's files takes a quarter as long as they do apart.
# In return, names in anonymous namespaces must be unique within a folder.
function(vsim_sources out folder)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${folder}/*.cpp)
  set(units "")
  foreach(file IN LISTS files)
    if(VSIM_BUNDLES)
      cmake_path(GET file PARENT_PATH parent)
      string(MAKE_C_IDENTIFIER ${parent} bundle)
      string(APPEND text_${bundle} "#include \"${file}\" // NOLINT(bugprone-suspicious-include)\n")
      list(APPEND units ${PROJECT_BINARY_DIR}/bundles/${bundle}.cpp)
    else()
      list(APPEND units ${PROJECT_SOURCE_DIR}/${file})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES units)
  if(VSIM_BUNDLES)
    foreach(unit IN LISTS units)
      cmake_path(GET unit STEM bundle)
      file(CONFIGURE OUTPUT ${unit} CONTENT "${text_${bundle}}" @ONLY)
    endforeach()
  endif()
  set(${out} ${units} PARENT_SCOPE)
endfunction()

# Makes the library vsim_NAME from every .cpp file under the current folder.
function(vsim_library name)
  vsim_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
  add_library(vsim_${name} STATIC ${sources})
  vsim_configure(vsim_${name})
endfunction()
