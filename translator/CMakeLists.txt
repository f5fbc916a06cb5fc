sdtc_add_library(
  jasmin
  FOLDERS jasmin
  USES sdtc::frontend sdtc::runtime)

# Definitions, and C++ from them.
sdtc_add_library(
  definitions
  FOLDERS kit assembly
  COLD_FOLDERS sdd reader generate
  USES sdtc::frontend sdtc::runtime)

file(GLOB imp_definitions CONFIGURE_DEPENDS imp/*.sdd imp/*.sdt)
file(GLOB kit_headers CONFIGURE_DEPENDS kit/*.hpp ../frontend/kit/*.hpp)
sdtc_embed(sdtc_definitions ${imp_definitions} ${kit_headers})

if(SDTC_HOST_BUILD)
  sdtc_import_from_host(sdtc-bootstrap translator)
else()
  add_executable(sdtc-bootstrap bootstrap/main.cpp)
  target_link_libraries(sdtc-bootstrap PRIVATE sdtc::definitions)
  target_precompile_headers(sdtc-bootstrap REUSE_FROM sdtc_precompiled)
  set_target_properties(sdtc-bootstrap PROPERTIES RUNTIME_OUTPUT_DIRECTORY .)
endif()

# The compiler allows a unit only so much inlining, and the default scheme and the rule machine
# each need all of it.
sdtc_add_library(
  translator
  FOLDERS compiled evaluate imp language
  COLD_FOLDERS yacc
  ALONE imp/schemes/backpatch.cpp compiled/rule_machine.cpp
  USES sdtc::definitions sdtc::jasmin)

file(GLOB yacc_driver CONFIGURE_DEPENDS yacc/driver/*.c)
sdtc_embed(sdtc_translator ${yacc_driver})

# Imp's three translators, each generated from a definition.
set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${generated}")
target_include_directories(sdtc_translator PRIVATE "${generated}")

function(sdtc_generate_scheme name definition form)
  add_custom_command(
    OUTPUT "${generated}/${name}.hpp"
    COMMAND sdtc-bootstrap "${CMAKE_CURRENT_SOURCE_DIR}/imp/${definition}" ${form} ${name}
            "${generated}/${name}.hpp"
    DEPENDS sdtc-bootstrap ${imp_definitions}
    COMMENT "Generating ${name}.hpp from ${definition}")
  target_sources(sdtc_translator PRIVATE "${generated}/${name}.hpp")
endfunction()

sdtc_generate_scheme(imp_attribute imp.sdd as-written)
sdtc_generate_scheme(imp_on_the_fly imp.sdd on-the-fly)
sdtc_generate_scheme(imp_backpatch imp_backpatch.sdt as-written)
