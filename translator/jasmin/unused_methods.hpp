// Lets a class run although it has methods that sdtc does not support, if nothing calls them.
#pragma once

#include "sdtc/translator/jasmin/reading.hpp"

namespace sdtc::jasmin {

/// Goes through Reading::unsupported. In a method that can come to run, each is an error. Any other
/// such method is left out with a warning, and so are its callers.
void leave_out_unsupported(Reading& reading);

/// `reason` is what would be the error.
void warn_of_leaving_out(Reading& reading, std::string_view name, const WordError& reason);

} // namespace sdtc::jasmin
