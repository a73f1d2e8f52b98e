find_package(Catch2 REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(core_tests ${sources})
target_link_libraries(core_tests PRIVATE busyness::core Catch2::Catch2)
target_compile_definitions(core_tests PRIVATE CATCH_MAJOR=${Catch2_VERSION_MAJOR})
# Catch2's macros are slow to optimise, and the time goes in the core anyway.
target_compile_options(core_tests PRIVATE -O0)
add_test(NAME core COMMAND core_tests)
