// Whether a definition's code can be emitted as it is made, with nobody the wiser.
#pragma once

#include "sdtc/translator/sdd/definition.hpp"

namespace sdtc::imp {

/// The on-the-fly scheme, if there is one and it is sure to give the very same program. Its
/// instructions must get their places from terminals that have not been read yet.
std::optional<sdd::Definition> streaming_form(const sdd::Definition& definition);

} // namespace sdtc::imp
