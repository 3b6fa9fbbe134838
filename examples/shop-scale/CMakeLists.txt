# A shop scale's display in C, tested on the STM32 stand-in.

cmake_minimum_required(VERSION 3.25)
project(shop_scale LANGUAGES C)
enable_testing()

if(NOT TARGET tm16sim::library)
  find_package(tm16sim REQUIRED)
endif()

add_executable(example_shop_scale scale_display.c scale_test.c)
target_link_libraries(example_shop_scale PRIVATE tm16sim::stm32)
add_test(NAME Example.ShopScale COMMAND example_shop_scale "${tm16sim_PANEL_DIR}/shop-scale.yaml")
