# Debian has none of our libraries for WebAssembly. So the parts compile against the host's headers,
# and libraries/ gives the functions that they call, with Debian's JavaScript libraries behind them.

# Offers these of the host's headers, and none of its others.
set(headers "${CMAKE_CURRENT_BINARY_DIR}/include")
file(MAKE_DIRECTORY "${headers}")
foreach(name CLI cgif.h dwarf.h elfutils fmt gelf.h libelf.h nlohmann png.h pngconf.h pnglibconf.h
             yaml-cpp zconf.h zip.h zipconf.h zlib.h)
  find_file(host_${name} ${name} PATHS /usr/local/include /usr/include NO_DEFAULT_PATH
            NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK "${host_${name}}" "${headers}/${name}" SYMBOLIC)
endforeach()

add_library(tm16sim_wasm_libraries STATIC libraries/elf.cpp libraries/fmt.cpp libraries/pictures.cpp
                                          libraries/yaml.cpp libraries/zip.cpp libraries/zlib.cpp)
target_include_directories(tm16sim_wasm_libraries PUBLIC "${headers}" "${PROJECT_SOURCE_DIR}")

# Emscripten's dup() loses the place in the file, and a damaged file must not end the program.
target_compile_definitions(tm16sim_fstapi PRIVATE dup=same_descriptor exit=abandon_conversion)
# Nothing outside can stop a loop, so each branch calls the sandbox, which counts the time.
target_compile_options(tm16sim_fstapi PRIVATE -fsanitize-coverage=trace-pc)
target_link_libraries(tm16sim_fstapi PUBLIC tm16sim_wasm_libraries)

file(GLOB host_sources CONFIGURE_DEPENDS host/*.ts)
set(host "${CMAKE_CURRENT_BINARY_DIR}/host.js")
add_custom_command(
  OUTPUT "${host}"
  COMMAND "${CMAKE_COMMAND}" -E env NODE_PATH=/usr/share/nodejs "${ESBUILD}"
          "${CMAKE_CURRENT_SOURCE_DIR}/host/host.ts" --bundle --global-name=tm16simHost
          --target=es2020 --log-level=warning "--outfile=${host}"
  DEPENDS ${host_sources}
  COMMENT "Bundling the JavaScript libraries"
  VERBATIM)
add_custom_target(tm16sim_wasm_host DEPENDS "${host}")

# tm16sim_wasm_module(name SOURCES file... USES folder... OPTIONS option...)
#
# Links name.wasm, and name.js, which exports the function that starts it.
function(tm16sim_wasm_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;OPTIONS")
  set(host "${PROJECT_BINARY_DIR}/wasm/host.js")
  set(absent "${PROJECT_SOURCE_DIR}/wasm/libraries/elf.js")
  tm16sim_part_targets(used ${arg_USES})
  add_executable(${name} ${arg_SOURCES})
  add_dependencies(${name} tm16sim_wasm_host)
  target_link_libraries(${name} PRIVATE ${used})
  target_link_options(
    ${name} PRIVATE -O1 -sMODULARIZE -sALLOW_MEMORY_GROWTH -sASSERTIONS=0 -sFORCE_FILESYSTEM
    "--extern-pre-js=${host}" "--js-library=${absent}" ${arg_OPTIONS})
  set_target_properties(${name} PROPERTIES LINK_DEPENDS "${host};${absent}")
endfunction()
