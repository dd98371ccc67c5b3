# The library alone, as todolist::todolist. The tests and benchmarks are built with Bazel.
cmake_minimum_required(VERSION 3.21)
project(todolist VERSION 0.2.0 DESCRIPTION "Top-down skiplists as standard containers" LANGUAGES CXX)

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

option(TODOLIST_INSTALL "Install todolist's headers, gdb printers and CMake package" ${PROJECT_IS_TOP_LEVEL})

add_library(todolist INTERFACE)
add_library(todolist::todolist ALIAS todolist)
target_compile_features(todolist INTERFACE cxx_std_20)
target_include_directories(todolist INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

if(TODOLIST_INSTALL)
  set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/todolist)
  set(version_file ${PROJECT_BINARY_DIR}/todolist-config-version.cmake)
  # A program written for 0.1 works with every later 0.x.
  write_basic_package_version_file(${version_file} COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)

  install(DIRECTORY src/todolist DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} FILES_MATCHING PATTERN *.h)
  install(FILES src/gdb/todolist_printers.py DESTINATION ${CMAKE_INSTALL_DATADIR}/todolist/gdb)
  install(TARGETS todolist EXPORT todolist)
  install(EXPORT todolist NAMESPACE todolist:: FILE todolist-config.cmake DESTINATION ${package_folder})
  install(FILES ${version_file} DESTINATION ${package_folder})
endif()
