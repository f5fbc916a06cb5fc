#include "sdtc/cli/shell/command_line.hpp"
#include "sdtc/cli/shell/llvm_part.hpp"

int main(int argc, char** argv) {
    sdtc::cli::hand_over_for_llvm(argv);
    return static_cast<int>(sdtc::cli::run_command_line(argc, argv));
}
