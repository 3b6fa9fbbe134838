find_package(ZLIB REQUIRED)

tm16sim_part(
  SOURCES companion.cpp file.cpp gzip.cpp input.cpp line_reader.cpp text_file.cpp unicode.cpp
  USES models/base
  LINKS ZLIB::ZLIB)
