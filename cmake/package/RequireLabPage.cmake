# Run by CPack. A package without the lab's page would have a command that cannot work.
file(GLOB_RECURSE page "${CPACK_TEMPORARY_DIRECTORY}/*/tm16sim-lab.html")
if(NOT page)
  message(FATAL_ERROR "The lab's page has not been built. scripts/package builds it, and the .deb.")
endif()
