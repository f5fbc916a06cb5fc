#include "sdtc/translator/jasmin/targets.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::jasmin {

void Targets::define_label(std::string_view word) {
    const Label label{unquoted(word), next_instruction()};
    const auto [known, is_new] = labels_.emplace(label.name, label);
    if (!is_new) {
        reading_
            .warn(word, fmt::format("the label {} is defined again; every jump goes to its last "
                                    "definition",
                                    quote(label.name)))
            .note("it was defined here", locate_word(reading_.source, known->second.name));
        known->second = label;
    }
}

void Targets::start_instruction(std::uint32_t size) {
    starts_.push_back({next_offset_, next_instruction()});
    next_offset_ += size;
}

void Targets::add_jump(std::string_view target, bool is_in_switch) {
    std::optional<std::int64_t> distance;
    if (is_in_switch) {
        distance = number_in(target);
    } else if (target.starts_with("$+") || target.starts_with("$-")) {
        distance = number_in(target.substr(1));
    }

    Jump jump{unquoted(target), next_instruction()};
    if (distance) {
        jump.offset = starts_.back().offset + std::min<std::int64_t>(*distance, UINT32_MAX);
    }
    jumps_.push_back(jump);
}

void Targets::resolve(bool is_complete) {
    for (const Jump& jump : jumps_) {
        const auto label = labels_.find(jump.target);

        // Release 0.1 took `$+4` for a name like any other, so a label of that name comes first.
        if (jump.offset && (label == labels_.end() || !jump.target.starts_with('$'))) {
            if (is_complete) {
                resolve_distance(jump);
            }
        } else if (label != labels_.end()) {
            method_.code[jump.instruction].operand =
                static_cast<std::int32_t>(label->second.instruction);
        } else {
            reading_.report(
                {jump.target, fmt::format("this method has no label {}", quote(jump.target))});
        }
    }

    for (const std::string_view name : mentions_) {
        if (!labels_.contains(unquoted(name)) && !number_in(name)) {
            reading_.warn(name, fmt::format("Jasmin would refuse this: the method has no label {}",
                                            quote(name)));
        }
    }
}

void Targets::resolve_distance(const Jump& jump) {
    const std::int64_t offset = jump.offset.value_or(0);
    const auto start = std::ranges::lower_bound(starts_, offset, {}, &Start::offset);
    if (start == starts_.end() || start->offset != offset) {
        reading_.report({jump.target, fmt::format("this leads to byte {} of the method, where no "
                                                  "instruction starts",
                                                  offset)});
        return;
    }
    method_.code[jump.instruction].operand = static_cast<std::int32_t>(start->instruction);
}

} // namespace sdtc::jasmin
