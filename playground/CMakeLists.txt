# The playground's engine: all of sdtc but LLVM, as bin/sdtc.wasm and its loader, bin/sdtc.cjs.
# scripts/playground puts them into the page.

if(NOT EMSCRIPTEN)
  # This gives editors and scripts/lint a command for each file, and is never built.
  add_library(sdtc_playground OBJECT EXCLUDE_FROM_ALL engine/entry.cpp
                                                      ../system/browser/browser.cpp)
  target_link_libraries(sdtc_playground PRIVATE sdtc::cli)
  return()
endif()

# notices.mjs finds the licences of Emscripten's libraries there.
set(SDTC_EMSCRIPTEN "${EMSCRIPTEN_ROOT_PATH}" CACHE INTERNAL "")

add_executable(sdtc_playground engine/entry.cpp)
target_link_libraries(sdtc_playground PRIVATE sdtc::cli)

set(host_library "${PROJECT_SOURCE_DIR}/system/browser/host.js")
set_target_properties(sdtc_playground PROPERTIES OUTPUT_NAME sdtc SUFFIX .cjs LINK_DEPENDS
                                                                              "${host_library}")
target_link_options(
  sdtc_playground
  PRIVATE
  --no-entry
  -O1 # More would run Binaryen's optimiser, which takes minutes to save a tenth of the size.
  "--js-library=${host_library}"
  -sEXPORTED_FUNCTIONS=_sdtc_run,_sdtc_decode
  -sEXPORTED_RUNTIME_METHODS=HEAPU8
  -sINCOMING_MODULE_JS_API=instantiateWasm
  -sMODULARIZE
  -sENVIRONMENT=worker
  -sFILESYSTEM=0
  -sDYNAMIC_EXECUTION=0
  -sSTACK_SIZE=8MB
  -sALLOW_MEMORY_GROWTH
  -sMAXIMUM_MEMORY=2GB)
