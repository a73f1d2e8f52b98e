# Without libFuzzer this is only compiled, which lets the linter read it.
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  add_executable(read_fuzzer read_fuzzer.cpp)
  target_link_libraries(read_fuzzer PRIVATE busyness::core)
  target_link_options(read_fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(read_fuzzer OBJECT EXCLUDE_FROM_ALL read_fuzzer.cpp)
  target_link_libraries(read_fuzzer PRIVATE busyness::core)
endif()
