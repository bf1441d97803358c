# .ci/c copies this out of the checkout, with two examples and a snippet of docs/c.md.
cmake_minimum_required(VERSION 3.20)
project(consumer C CXX)
# The library's targets must raise this.
set(CMAKE_CXX_STANDARD 11)

add_executable(words words.c)
include(use-multicurve.cmake)

add_executable(words-shared words.c)
target_link_libraries(words-shared PRIVATE multicurve::shared)

add_executable(wrapper wrapper.cpp)
target_link_libraries(wrapper PRIVATE multicurve::static)
