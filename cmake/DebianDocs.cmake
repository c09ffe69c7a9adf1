# Run by CPack on the staged files. Compresses the manual page, and adds the notices of the libraries that are compiled
# into the program, which their licences ask for.

set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
execute_process(COMMAND gzip --best --no-name ${share}/man/man1/vsim.1 COMMAND_ERROR_IS_FATAL ANY)

foreach(package libantlr4-runtime-dev libcli11-dev nlohmann-json3-dev)
  if(EXISTS /usr/share/doc/${package}/copyright)
    configure_file(/usr/share/doc/${package}/copyright ${share}/doc/vsim/notices/${package} COPYONLY)
  else()
    message(WARNING "${package} has no copyright file here, so the package lacks its notice.")
  endif()
endforeach()
