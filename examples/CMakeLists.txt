# The host examples are also projects of their own, which find an installed tm16sim. Here they get
# what find_package(tm16sim) would set, and the project's warnings.
set(tm16sim_PANEL_DIR "${PROJECT_SOURCE_DIR}/waveforms/panels")
tm16sim_add_subfolders()

foreach(example 8051_timer arduino_library host_test shop_scale systemc_platform)
  tm16sim_configure_target(example_${example})
  target_compile_options(example_${example} PRIVATE -O0)
endforeach()
