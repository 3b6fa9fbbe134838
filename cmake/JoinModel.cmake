# Writes OUTPUT, which includes every C++ file that Verilator made for MODEL.
# Their names differ from one version of Verilator to the next.

file(GLOB sources RELATIVE "${CMAKE_CURRENT_BINARY_DIR}" "${CMAKE_CURRENT_BINARY_DIR}/${MODEL}/*.cpp")
list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
# Later versions allow one precompiled header a file, and several models share one.
file(WRITE "${OUTPUT}" "#undef VL_PCH_INCLUDED\n" ${sources})
