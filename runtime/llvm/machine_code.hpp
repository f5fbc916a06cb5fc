// A module to machine code, and that into this process.
//
// This goes through LLVM's C interface, which has stayed the same from version 14 to 22.
#pragma once

#include <llvm-c/Types.h>

#include <string>
#include <string_view>

namespace sdtc::native {

/// The name of this kind of machine and system.
std::string host_triple();

/// The sizes and alignments of its types, as a module states them.
std::string host_data_layout();

enum class Processor { any_of_this_kind, this_one };

/// Optimises the module as `clang -O2` would, and gives the bytes of an object file.
std::string compile_object(LLVMModuleRef module, Processor processor);

/// Links an object file into this process with ORC, and calls its `main`.
void run_object(std::string_view object);

} // namespace sdtc::native
