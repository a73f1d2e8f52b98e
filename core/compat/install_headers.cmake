# Installs the headers in installed_headers.txt, and a forwarding header at each of their earlier paths.
set(header_list ${CMAKE_CURRENT_LIST_DIR}/installed_headers.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header_list})
set(installed_core ${CMAKE_INSTALL_INCLUDEDIR}/busyness/core)
set(forwarding ${CMAKE_CURRENT_BINARY_DIR}/forwarding)

file(STRINGS ${header_list} lines REGEX "^[^#].*hpp$")
foreach(line ${lines})
  string(REPLACE " " ";" earlier_paths ${line})
  list(POP_FRONT earlier_paths header)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION ${installed_core}/${folder})
  foreach(path ${earlier_paths})
    file(CONFIGURE OUTPUT ${forwarding}/core/${path} CONTENT [[
#pragma once
#include "core/@header@"
#include "core/compat/released_names.hpp"
]])
  endforeach()
endforeach()
install(DIRECTORY ${forwarding}/core/ DESTINATION ${installed_core})
# A project that takes the core with add_subdirectory finds the earlier paths too.
target_include_directories(busyness_core INTERFACE $<BUILD_INTERFACE:${forwarding}>)
