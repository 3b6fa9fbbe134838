# A part is one folder with one job, built as one static library: models/bus is tm16sim_models_bus.

include(BuildTime)
include(Layers)

# Adds every subfolder that has a CMakeLists.txt, and has not been added yet.
function(tm16sim_add_subfolders)
  file(GLOB lists CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/*/CMakeLists.txt")
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    file(RELATIVE_PATH part "${PROJECT_SOURCE_DIR}" "${folder}")
    string(REPLACE "/" "_" target "tm16sim_${part}")
    if(NOT TARGET ${target})
      add_subdirectory("${folder}")
    endif()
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

# Makes `target` fail to build if a file of the current folder includes a header of a part that is
# not among the folders given. Tests are exempt: they may include whatever they link.
function(tm16sim_enforce_uses target)
  file(RELATIVE_PATH part "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  tm16sim_check_order("${part}" ${ARGN})
  if(part MATCHES "^tests/")
    return()
  endif()

  file(GLOB_RECURSE below CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" *.h *.c *.cpp)
  set(files "")
  foreach(file IN LISTS below)
    tm16sim_part_of(owner "${PROJECT_SOURCE_DIR}" "${file}")
    if(owner STREQUAL part)
      list(APPEND files "${file}")
    endif()
  endforeach()
  list(TRANSFORM files PREPEND "${PROJECT_SOURCE_DIR}/" OUTPUT_VARIABLE paths)

  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/CheckIncludes.cmake")
  set(stamp "${CMAKE_CURRENT_BINARY_DIR}/includes.checked")
  add_custom_command(
    OUTPUT "${stamp}"
    COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DPART=${part}" "-DUSES=${ARGN}"
            "-DFILES=${files}" "-DSTAMP=${stamp}" -P "${script}"
    DEPENDS ${paths} "${script}" CMakeLists.txt
    COMMENT "Checking the includes of ${part}"
    VERBATIM)
  add_custom_target(${target}_includes DEPENDS "${stamp}")
  add_dependencies(${target} ${target}_includes)
endfunction()

# In each folder of TM16SIM_SUBSTITUTES, FOLDER.cpp takes the place of a whole part, and FOLDER/FILE
# of one file.
function(tm16sim_substitute sources folder)
  set(chosen ${${sources}})
  foreach(substitutes IN LISTS TM16SIM_SUBSTITUTES)
    set(place "${substitutes}/${folder}")
    if(EXISTS "${place}.cpp")
      set(chosen "${place}.cpp")
    endif()
    foreach(source IN LISTS ${sources})
      if(EXISTS "${place}/${source}")
        list(TRANSFORM chosen REPLACE "^${source}$" "${place}/${source}")
      endif()
    endforeach()
  endforeach()
  set(${sources} ${chosen} PARENT_SCOPE)
endfunction()

# tm16sim_part(SOURCES file... [USES folder...] [LINKS library...])
#
# Declares the current folder as a part. It may include the headers of the parts that it USES, and
# no others.
function(tm16sim_part)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "SOURCES;USES;LINKS")
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  tm16sim_part_targets(target "${folder}")
  tm16sim_part_targets(used ${arg_USES})
  tm16sim_substitute(arg_SOURCES "${folder}")
  if(EMSCRIPTEN)
    list(FILTER arg_LINKS INCLUDE REGEX "^tm16sim_")
    list(APPEND arg_LINKS tm16sim_wasm_libraries)
  endif()

  add_library(${target} STATIC ${arg_SOURCES})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
  target_link_libraries(${target} PUBLIC ${used} ${arg_LINKS})
  tm16sim_configure_target(${target})
  tm16sim_tune_part(${target} "${folder}")
  tm16sim_enforce_uses(${target} ${arg_USES})
endfunction()
