# The build under emcmake, which scripts/build-lab runs. It compiles the same parts as the native
# build; wasm/ holds what stands in for their libraries and for the operating system.

set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-Os")
# The native build is the one that answers for warnings.
add_compile_options(-fwasm-exceptions -w)
add_link_options(-fwasm-exceptions)
add_compile_definitions(VL_IGNORE_UNKNOWN_ARCH)

# A part's libraries come from wasm/libraries, and only the parts that are used are added.
macro(find_package)
endmacro()
macro(pkg_check_modules)
endmacro()
function(tm16sim_add_subfolders)
endfunction()

set(TM16SIM_SUBSTITUTES "${PROJECT_SOURCE_DIR}/wasm/substitutes"
                        "${PROJECT_SOURCE_DIR}/fallbacks/SystemC")

find_program(ESBUILD esbuild REQUIRED)
include(Verilate)
include(Fstapi)
if(NOT TARGET tm16sim_fstapi)
  message(FATAL_ERROR "This Verilator has no fstapi.c. Set FSTAPI_DIR to the src folder of libfst.")
endif()
add_subdirectory(wasm)
tm16sim_add_with_used_parts(sim/lab)
tm16sim_add_with_used_parts(sim/program/cli)
add_subdirectory(wasm/npm)

target_compile_options(tm16sim_rtl PRIVATE -O2 -finline-functions)
