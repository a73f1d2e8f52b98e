# Without libFuzzer this is only compiled, which lets the linter read it.
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  # The reader alone, since the rest of the core takes far longer to compile with the sanitizers.
  set(core ${PROJECT_SOURCE_DIR}/core)
  file(GLOB reader CONFIGURE_DEPENDS ${core}/history/*.cpp)
  add_executable(read_fuzzer read_fuzzer.cpp ${reader} ${core}/refusal.cpp
    ${core}/numerics/special.cpp ${core}/numerics/statistics.cpp)
  target_include_directories(read_fuzzer PRIVATE ${PROJECT_SOURCE_DIR})
  use_header_library(read_fuzzer fast_float fast_float.h "fast_float (libfast-float-dev)")
  use_header_library(read_fuzzer boost math/special_functions/gamma.hpp "Boost (libboost-dev)")
  target_link_options(read_fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(read_fuzzer OBJECT EXCLUDE_FROM_ALL read_fuzzer.cpp)
  target_link_libraries(read_fuzzer PRIVATE busyness::core)
endif()
