# GTKWave's FST reader and writer, as tm16sim_fstapi, if their source can be found. Debian's Verilator
# brings it, but Verilator 5.052 does not. GTKWave keeps it as libfst.

find_path(FSTAPI_DIR fstapi.c HINTS "${verilator_include}/gtkwave"
          PATHS /usr/share/verilator/include/gtkwave NO_CMAKE_FIND_ROOT_PATH)
if(NOT FSTAPI_DIR)
  return()
endif()

add_library(tm16sim_fstapi STATIC "${FSTAPI_DIR}/fstapi.c" "${FSTAPI_DIR}/fastlz.c"
                                  "${FSTAPI_DIR}/lz4.c")
target_include_directories(tm16sim_fstapi SYSTEM PUBLIC "$<BUILD_INTERFACE:${FSTAPI_DIR}>")
if(EXISTS "${FSTAPI_DIR}/fst_config.h")
  target_compile_definitions(tm16sim_fstapi PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
endif()
target_compile_options(tm16sim_fstapi PRIVATE -O1 -w)
if(TM16SIM_FUZZ)
  # On sound files too it reads unaligned words and shifts negative numbers. ASan still watches it.
  target_compile_options(tm16sim_fstapi PRIVATE -fno-sanitize=undefined)
endif()
if(NOT EMSCRIPTEN)
  find_package(ZLIB REQUIRED)
  target_link_libraries(tm16sim_fstapi PUBLIC ZLIB::ZLIB)
endif()
