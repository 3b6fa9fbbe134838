find_package(yaml-cpp REQUIRED)
if(TARGET yaml-cpp::yaml-cpp) # Version 0.8 renamed its target, but not in this variable.
  set(YAML_CPP_LIBRARIES yaml-cpp::yaml-cpp)
endif()

tm16sim_part(
  SOURCES parse.cpp yaml.cpp
  USES models/base sim/system/files sim/system/streams
  LINKS ${YAML_CPP_LIBRARIES})
