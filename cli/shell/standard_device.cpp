#include "sdtc/cli/shell/standard_device.hpp"

#include "sdtc/cli/shell/terminal.hpp"
#include "sdtc/frontend/source/files.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>

namespace sdtc::cli {

std::size_t StandardDevice::read(std::span<char> buffer) {
    while (true) {
        const ssize_t count = ::read(STDIN_FILENO, buffer.data(), buffer.size());
        if (count >= 0) {
            return static_cast<std::size_t>(count);
        }
        if (errno != EINTR) {
            throw FileError(std::string("cannot read standard input: ") + std::strerror(errno));
        }
    }
}

void StandardDevice::write(std::string_view bytes) {
    print(bytes);
}

bool StandardDevice::is_terminal() const {
    return output_is_terminal();
}

} // namespace sdtc::cli
