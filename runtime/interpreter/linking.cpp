// A block can come out empty, as `return x` does in an inlined call. That is only known once it is
// translated, and leaves two kinds of needless jump, which are removed here:
//
//     goto A             A:              if x < y goto A             if x >= y goto B
//     A:                                 goto B                      A:
//                                        A:
#include "sdtc/runtime/interpreter/linking.hpp"

#include "sdtc/runtime/interpreter/selection.hpp"

#include <algorithm>

namespace sdtc::interpreter {

std::vector<std::size_t> Unlinked::unlink_needless_jumps() {
    std::vector<bool> is_target(code.size() + 1);
    for (const Link& link : links_) {
        is_target[places_[link.label]] = true;
    }

    std::vector<std::size_t> needless;
    std::vector<Link> kept;
    for (const Link& link : links_) {
        const bool may_go = code[link.op].form.operation == Operation::jump &&
                            !may_be_case(code[link.op - 1].form.operation, Operation::jump);
        const auto leads_past = [&](const Link& other) {
            return places_[other.label] == link.op + 1;
        };

        if (may_go && leads_past(link)) {
            needless.push_back(link.op);
        } else if (may_go && !is_target[link.op] && kept.back().op + 1 == link.op &&
                   leads_past(kept.back()) && reverse_test(code[link.op - 1])) {
            kept.back().label = link.label;
            needless.push_back(link.op);
        } else {
            kept.push_back(link);
        }
    }
    links_ = std::move(kept);
    return needless;
}

RegisterCode Unlinked::finish() && {
    const std::vector<std::size_t> needless = unlink_needless_jumps();

    std::size_t size = 0;
    for (std::size_t index = 0; index < code.size(); ++index) {
        const std::size_t removed = index - size;
        if (removed == needless.size() || needless[removed] != index) {
            code[size++] = code[index];
        }
    }
    code.resize(size);

    const auto now_at = [&](std::size_t index) -> Op& {
        const auto removed = std::ranges::lower_bound(needless, index) - needless.begin();
        return code[index - static_cast<std::size_t>(removed)];
    };
    for (const Link& link : links_) {
        now_at(link.op).target = &now_at(places_[link.label]);
    }
    return std::move(code);
}

} // namespace sdtc::interpreter
