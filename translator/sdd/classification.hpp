#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/translator/sdd/circularity.hpp"

namespace sdtc::sdd {

/// Each is part of the next, but for the last.
enum class DefinitionClass { s_attributed, l_attributed, noncircular, circular };

/// "S-attributed", "L-attributed", "noncircular" or "circular".
std::string_view class_name(DefinitionClass kind);

struct Classification {
    DefinitionClass kind = DefinitionClass::s_attributed;

    /// The rule that keeps it from being L-attributed, if one does.
    std::optional<Note> obstacle;
    Circularity circularity;
};

/// A scheme with an action inside a body is L-attributed, even if it inherits nothing.
Classification classify(const Definition& definition);

} // namespace sdtc::sdd
