add_executable(native_bench EXCLUDE_FROM_ALL native.cpp heap_simulator.cpp)
target_link_libraries(native_bench PRIVATE busyness::core)
set_source_files_properties(heap_simulator.cpp PROPERTIES COMPILE_OPTIONS -O2)

add_executable(skills_simulator EXCLUDE_FROM_ALL skills_simulator.cpp)
target_compile_options(skills_simulator PRIVATE -O2)
add_dependencies(native_bench skills_simulator)
