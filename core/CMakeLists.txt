file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(busyness_core STATIC ${sources})
add_library(busyness::core ALIAS busyness_core)
set_target_properties(busyness_core PROPERTIES EXPORT_NAME core)
target_compile_features(busyness_core PUBLIC cxx_std_20)

if(EMSCRIPTEN)
  target_compile_options(busyness_core PRIVATE -flto) # the reader's small functions span many files
  # Boost's own messages would bring in the streams and locales, and its promotion a long double in software.
  target_compile_definitions(busyness_core PRIVATE BOOST_MATH_PROMOTE_DOUBLE_POLICY=false)
  foreach(fault DOMAIN POLE OVERFLOW ROUNDING EVALUATION)
    target_compile_definitions(busyness_core PRIVATE BOOST_MATH_${fault}_ERROR_POLICY=user_error)
  endforeach()
  # The page's first answer waits for the whole module, so code that runs once for a file or a plan is made small.
  file(GLOB cold CONFIGURE_DEPENDS calibration/*.cpp history/*.cpp outlook/*.cpp roster/*.cpp shifts/*.cpp
    forecast/baseline.cpp forecast/diagnosis.cpp forecast/error_model.cpp forecast/opening_hours.cpp
    forecast/spread.cpp forecast/unusual_days.cpp
    staffing/*.cpp)
  list(FILTER cold EXCLUDE REGEX "/staffing/(backlog_runs|day_demand|day_level|day_simulation|due_times|item_queue)\\.cpp$")
  set(for_every_row calendar call call_legs call_log call_periods combine date_cell date_column entry history
    number_cell ordering period_rows queue_names row_reader rows stamp_cell table
    column_profile date_parts later_headings notation plausibility read sample service_cells words)
  list(JOIN for_every_row "|" for_every_row)
  list(FILTER cold EXCLUDE REGEX "/history/(${for_every_row})\\.cpp$")
  set_source_files_properties(${cold} PROPERTIES COMPILE_OPTIONS -Oz)
endif()

include(GNUInstallDirs)
target_include_directories(busyness_core PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/busyness>)
use_header_library(busyness_core boost math/special_functions/gamma.hpp "Boost (libboost-dev)")
use_header_library(busyness_core Eigen SparseCholesky "Eigen 3 (libeigen3-dev)")
use_header_library(busyness_core fast_float fast_float.h "fast_float (libfast-float-dev)")

# The installed headers need none of the libraries above.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/busyness)
write_basic_package_version_file(busynessConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS busyness_core EXPORT busyness)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS installed_headers.txt)
file(STRINGS installed_headers.txt headers REGEX "^[^#].*hpp$")
foreach(header ${headers})
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/busyness/core/${folder})
endforeach()
install(EXPORT busyness NAMESPACE busyness:: FILE busynessConfig.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/busynessConfigVersion.cmake DESTINATION ${package_folder})
