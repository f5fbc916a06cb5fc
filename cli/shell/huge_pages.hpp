#pragma once

#include <string>

namespace sdtc::cli {

/// If the file is big, asks that the memory for working on it come in huge pages. Faults on small
/// ones are a sixth of the time that a million lines take. It is only advice, and only for glibc.
void prefer_huge_pages_for(const std::string& path);

} // namespace sdtc::cli
