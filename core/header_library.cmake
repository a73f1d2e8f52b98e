# Lets the users of the interface `target` include a header-only library of the host. Only that library's own folder is linked in, because the
# host's whole include folder would shadow Emscripten's C library.
function(use_header_library target folder probe package)
  find_path(${folder}_PARENT ${folder}/${probe}
    PATHS /usr/include /usr/local/include /opt/homebrew/include ENV CPATH
    PATH_SUFFIXES eigen3
    NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ${folder}_PARENT)
    message(FATAL_ERROR "${folder}/${probe} was not found. Install ${package}, or set CMAKE_PREFIX_PATH to where it is.")
  endif()
  set(links ${PROJECT_BINARY_DIR}/headers)
  file(MAKE_DIRECTORY ${links})
  if(NOT EXISTS ${links}/${folder})
    file(CREATE_LINK ${${folder}_PARENT}/${folder} ${links}/${folder} SYMBOLIC)
  endif()
  target_include_directories(${target} SYSTEM INTERFACE ${links})
endfunction()
