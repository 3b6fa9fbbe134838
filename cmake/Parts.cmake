# A part is one folder with one job, built as one static library: models/bus is tm16sim_models_bus.

# Adds every subfolder that has a CMakeLists.txt.
function(tm16sim_add_subfolders)
  file(GLOB lists CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/*/CMakeLists.txt")
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory("${folder}")
  endforeach()
endfunction()

# Adds one folder, the parts that it uses, the parts that those use, and no others.
function(tm16sim_add_with_used_parts first)
  add_subdirectory(${first})
  set(added ${first})
  while(TRUE)
    get_property(missing GLOBAL PROPERTY TM16SIM_USED_PARTS)
    list(REMOVE_ITEM missing ${added})
    if(NOT missing)
      break()
    endif()
    list(GET missing 0 folder)
    list(APPEND added ${folder})
    tm16sim_part_targets(target ${folder})
    if(NOT TARGET ${target})
      add_subdirectory(${folder})
    endif()
  endwhile()
endfunction()

# Gives a target the project's warnings, and compiles its sources as one file. Most compile and
# lint time goes into system headers, which are then read once a part.
function(tm16sim_configure_target target)
  target_compile_options(
    ${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                      "-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=")
  set_target_properties(
    ${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                         COMPILE_WARNING_AS_ERROR ${TM16SIM_WERROR})
endfunction()

# Turns folders such as models/bus into their targets' names, and notes that they are used.
function(tm16sim_part_targets out)
  set_property(GLOBAL APPEND PROPERTY TM16SIM_USED_PARTS ${ARGN})
  list(TRANSFORM ARGN REPLACE "/" "_")
  list(TRANSFORM ARGN PREPEND "tm16sim_")
  set(${out} ${ARGN} PARENT_SCOPE)
endfunction()

# tm16sim_part(SOURCES file... [USES folder...] [LINKS library...])
#
# Declares the current folder as a part. It can include the headers of the parts that it USES and
# no others, and it cannot use a later room.
function(tm16sim_part)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "SOURCES;USES;LINKS")
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  tm16sim_check_room_order("${folder}" ${arg_USES})
  tm16sim_part_targets(target "${folder}")
  tm16sim_part_targets(used ${arg_USES})

  # An include root that holds this folder alone.
  set(root "${PROJECT_BINARY_DIR}/include/${target}")
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY "${root}/${parent}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/${folder}" SYMBOLIC)

  add_library(${target} STATIC ${arg_SOURCES})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${root}>")
  target_link_libraries(${target} PUBLIC ${used} ${arg_LINKS})
  tm16sim_configure_target(${target})
endfunction()

function(tm16sim_check_room_order folder)
  set(rooms models testbench sim tests)
  string(REGEX MATCH "^[a-z]+" room "${folder}")
  list(FIND rooms "${room}" rank)
  foreach(used IN LISTS ARGN)
    string(REGEX MATCH "^[a-z]+" used_room "${used}")
    list(FIND rooms "${used_room}" used_rank)
    if(used_rank GREATER rank)
      message(FATAL_ERROR "${folder} may not use ${used}: the order is ${rooms}")
    endif()
  endforeach()
endfunction()
