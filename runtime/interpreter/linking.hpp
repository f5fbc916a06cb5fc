// Gives the jumps and calls of register code their targets.
#pragma once

#include "sdtc/runtime/interpreter/register_code.hpp"

#include <vector>

namespace sdtc::interpreter {

/// Register code whose jumps and calls still name labels.
class Unlinked {
public:
    RegisterCode code;

    /// Gives the first of them; the others have the numbers after it.
    std::size_t add_labels(std::size_t count) {
        places_.resize(places_.size() + count);
        return places_.size() - count;
    }

    /// Puts the label before the next Op.
    void place(std::size_t label) { places_[label] = code.size(); }

    /// Makes the label the target of the last Op.
    void link(std::size_t label) { links_.push_back({code.size() - 1, label}); }

    RegisterCode finish() &&;

private:
    struct Link {
        std::size_t op;
        std::size_t label;
    };

    /// Takes away their links, and gives their indexes in order.
    std::vector<std::size_t> unlink_needless_jumps();

    std::vector<std::size_t> places_;
    std::vector<Link> links_; ///< in the order of the code
};

} // namespace sdtc::interpreter
