# What `cmake --install` installs: the kernel's library with its CMake package, and the program with its manuals.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/vsim)
set_target_properties(vsim_api PROPERTIES EXPORT_NAME model)
set_target_properties(vsim_kernel PROPERTIES EXPORT_NAME internal)
# A project that is read by a CMake older than 3.23 knows no file sets, and needs INCLUDES.
install(TARGETS vsim_api vsim_kernel EXPORT vsim FILE_SET HEADERS INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT vsim NAMESPACE vsim:: FILE vsimTargets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/vsimConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/vsimConfig.cmake ${PROJECT_BINARY_DIR}/vsimConfigVersion.cmake DESTINATION ${package_folder})

if(NOT VSIM_PROGRAM)
  return()
endif()

# Libraries from outside the system's folders must still be found once installed.
set_target_properties(vsim PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS vsim)

# The manual page takes its options from the program, so it is made here and not in every build.
install(CODE "execute_process(COMMAND [[${PROJECT_SOURCE_DIR}/docs/man/make-page]] [[$<TARGET_FILE:vsim>]]
  OUTPUT_FILE [[${PROJECT_BINARY_DIR}/vsim.1]] COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${PROJECT_BINARY_DIR}/vsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN man EXCLUDE)
install(DIRECTORY circuits TYPE DOC FILES_MATCHING REGEX "\\.(vhd|bench|vec|toml)$"
  PATTERN generate EXCLUDE PATTERN write EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  include(${CMAKE_CURRENT_LIST_DIR}/Debian.cmake)
endif()
