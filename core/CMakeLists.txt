add_library(core_settings INTERFACE)
target_include_directories(core_settings INTERFACE ${PROJECT_SOURCE_DIR})
use_header_library(core_settings boost math/special_functions/gamma.hpp "Boost (libboost-dev)")
use_header_library(core_settings Eigen SparseCholesky "Eigen (libeigen3-dev)")
use_header_library(core_settings fast_float fast_float.h "fast_float (libfast-float-dev)")
if(EMSCRIPTEN)
  # Boost's own messages would bring in the streams and locales, and its promotion a long double in software.
  target_compile_definitions(core_settings INTERFACE BOOST_MATH_PROMOTE_DOUBLE_POLICY=false)
  foreach(fault DOMAIN POLE OVERFLOW ROUNDING EVALUATION)
    target_compile_definitions(core_settings INTERFACE BOOST_MATH_${fault}_ERROR_POLICY=user_error)
  endforeach()
endif()

add_library(busyness_core STATIC)
add_library(busyness::core ALIAS busyness_core)
set_target_properties(busyness_core PROPERTIES EXPORT_NAME core)
target_compile_features(busyness_core PUBLIC cxx_std_20)

# The page has a limit on its size, so folders whose code runs once for a file or a plan are made small.
set(small_folders calibration hiring reading/columns reading/rosters shifts shifts/lines shifts/team skills staffing/costs)

# Reading a row passes through small functions in all these folders, so the linker optimises them together.
set(row_folders calendar history reading reading/cells reading/logs reading/periods reading/tables)

# Each folder is compiled as one unit, so that it parses the heavy headers once. Two files in a folder therefore cannot
# give one name to different things, even in an unnamed namespace.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
foreach(source ${sources})
  cmake_path(GET source PARENT_PATH folder)
  string(MAKE_C_IDENTIFIER core_${folder} unit)
  if(NOT TARGET ${unit})
    add_library(${unit} OBJECT)
    set_target_properties(${unit} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    target_link_libraries(${unit} PRIVATE core_settings)
    if(EMSCRIPTEN AND folder IN_LIST small_folders)
      target_compile_options(${unit} PRIVATE -Oz)
    elseif(EMSCRIPTEN AND folder IN_LIST row_folders)
      target_compile_options(${unit} PRIVATE -flto)
    endif()
    target_sources(busyness_core PRIVATE $<TARGET_OBJECTS:${unit}>)
  endif()
  target_sources(${unit} PRIVATE ${source})
endforeach()

# The installed headers need none of the libraries above.
include(GNUInstallDirs)
target_include_directories(busyness_core PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/busyness>)
include(compat/install_headers.cmake)
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/busyness)
write_basic_package_version_file(busynessConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS busyness_core EXPORT busyness)
install(EXPORT busyness NAMESPACE busyness:: FILE busynessConfig.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/busynessConfigVersion.cmake DESTINATION ${package_folder})
