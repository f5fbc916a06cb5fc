// The files of assets/, which the build embeds.
#pragma once

#include "sdtc/report/page/page.hpp"

namespace sdtc::report {

/// HTML, with names in {{ }} for the parts that a page fills in.
std::string_view page_template();

std::string_view page_style();
std::string page_script(Page::Kind kind);

} // namespace sdtc::report
