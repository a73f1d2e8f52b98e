# The JSON mapping has no Emscripten in it, so the linters can read it in a native build.
file(GLOB sources CONFIGURE_DEPENDS calls/*.cpp)
add_library(busyness_calls STATIC ${sources})
target_link_libraries(busyness_calls PUBLIC busyness::core)
# Every call is parsed and written by the first two, and the others take a good part of a short call's time. The rest
# take too little to be worth their size.
target_compile_options(busyness_calls PRIVATE -Oz)
set_source_files_properties(calls/dispatch.cpp calls/fields.cpp PROPERTIES COMPILE_OPTIONS -O2)
set_source_files_properties(calls/mapping.cpp calls/period_calls.cpp calls/period_mapping.cpp
  calls/read_call.cpp PROPERTIES COMPILE_OPTIONS -Os)
use_header_library(busyness_calls nlohmann json.hpp "nlohmann/json (nlohmann-json3-dev)")

if(EMSCRIPTEN)
  add_executable(module exports.cpp)
  target_link_libraries(module PRIVATE busyness_calls)
  target_link_options(module PRIVATE
    --bind -fwasm-exceptions -msimd128 -sMODULARIZE -sEXPORT_ES6 -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
    -sENVIRONMENT=web -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=8MB -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile)
  # By default every function with one caller is inlined. The reader then becomes one function so large that optimising it
  # costs the JavaScript engine more memory than a 9 MB file does.
  target_link_options(module PRIVATE -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=300)
  if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
    target_link_options(module PRIVATE -sTOTAL_STACK=1MB)
  else()
    target_link_options(module PRIVATE -sSTACK_SIZE=1MB)
  endif()
endif()
