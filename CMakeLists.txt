# The library as todolist::todolist, and its checker as todolist::verify. The tests and benchmarks are
# built with Bazel.
cmake_minimum_required(VERSION 3.21)
project(todolist VERSION 0.4.0 DESCRIPTION "Top-down skiplists as standard containers" LANGUAGES CXX)

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

option(TODOLIST_INSTALL "Install todolist's headers, gdb printers and package files" ${PROJECT_IS_TOP_LEVEL})

add_library(todolist INTERFACE)
add_library(todolist::todolist ALIAS todolist)
target_compile_features(todolist INTERFACE cxx_std_20)
target_include_directories(todolist INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_library(todolist_verify INTERFACE)
add_library(todolist::verify ALIAS todolist_verify)
set_target_properties(todolist_verify PROPERTIES EXPORT_NAME verify)
target_link_libraries(todolist_verify INTERFACE todolist)
target_include_directories(todolist_verify INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/invariants>)

if(TODOLIST_INSTALL)
  set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/todolist)
  # The exported file includes each file whose name is its own plus a dash and more. So the version
  # file must not be called todolist-config-version.cmake, or it would set the caller's variables.
  set(version_file ${PROJECT_BINARY_DIR}/todolistConfigVersion.cmake)
  # A program written for 0.1 works with every later 0.x.
  write_basic_package_version_file(${version_file} COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)

  install(DIRECTORY src/todolist invariants/todolist DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} FILES_MATCHING PATTERN *.h)
  install(FILES src/gdb/todolist_printers.py DESTINATION ${CMAKE_INSTALL_DATADIR}/todolist/gdb)
  install(TARGETS todolist todolist_verify EXPORT todolist)
  install(EXPORT todolist NAMESPACE todolist:: FILE todolistConfig.cmake DESTINATION ${package_folder})
  install(FILES ${version_file} DESTINATION ${package_folder})

  # The path is relative, so that it holds for `cmake --install --prefix` and after a move.
  file(RELATIVE_PATH headers ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  file(CONFIGURE OUTPUT todolist.pc @ONLY CONTENT [[
includedir=${pcfiledir}/@headers@

Name: todolist
Description: @PROJECT_DESCRIPTION@, for C++20 and later
Version: @PROJECT_VERSION@
Cflags: -I${includedir}
]])
  install(FILES ${PROJECT_BINARY_DIR}/todolist.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)
endif()
