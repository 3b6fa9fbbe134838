tm16sim_add_subfolders()

# The host examples are also projects of their own, which know nothing of this one's warnings.
foreach(example 8051_timer arduino_library host_test shop_scale systemc_platform)
  tm16sim_configure_target(example_${example})
  target_compile_options(example_${example} PRIVATE -O0)
endforeach()
