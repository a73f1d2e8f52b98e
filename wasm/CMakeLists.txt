# Nothing in these two folders uses Emscripten, so the linter can read them in a native build.
add_library(json_headers INTERFACE)
use_header_library(json_headers nlohmann json.hpp "nlohmann/json (nlohmann-json3-dev)")
foreach(folder boundary calls)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(busyness_${folder} STATIC ${sources})
  set_target_properties(busyness_${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(busyness_${folder} PUBLIC busyness::core json_headers)
endforeach()
target_link_libraries(busyness_calls PUBLIC busyness_boundary)
# Every request and reply passes through the boundary. The calls only map fields, and are not worth their size.
target_compile_options(busyness_boundary PRIVATE -O2)
target_compile_options(busyness_calls PRIVATE -Os)

# A module is the one embind export, and the table of calls in modules/<name>.cpp. The linker drops all else.
function(add_module name)
  if(NOT EMSCRIPTEN)
    add_library(${name} OBJECT modules/${name}.cpp)
    target_link_libraries(${name} PRIVATE busyness_calls)
    return()
  endif()
  add_executable(${name} modules/${name}.cpp)
  target_link_libraries(${name} PRIVATE exports busyness_calls)
  target_link_options(${name} PRIVATE
    --bind -fwasm-exceptions -msimd128 -sMODULARIZE -sEXPORT_ES6 -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
    -sENVIRONMENT=web -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=8MB -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile)
  # By default every function with one caller is inlined. The reader then becomes one function so large that optimising it
  # costs the JavaScript engine more memory than a 9 MB file does.
  target_link_options(${name} PRIVATE -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=300)
  if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
    target_link_options(${name} PRIVATE -sTOTAL_STACK=1MB)
  else()
    target_link_options(${name} PRIVATE -sSTACK_SIZE=1MB)
  endif()
endfunction()

if(EMSCRIPTEN)
  add_library(exports OBJECT exports.cpp)
  target_link_libraries(exports PRIVATE busyness::core)
endif()
add_module(engine)
add_module(first_answer)
