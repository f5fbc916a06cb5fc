// A parse tree for a text of a known length. To move the tree each time that it outgrows its vector
// would take longer than to build it.
#ifndef SDTC_KIT_LONG_PARSE
#define SDTC_KIT_LONG_PARSE

#include "sdtc/frontend/kit/parse_tree.hpp"

#include <cstddef>
#include <utility>

namespace sdtc::kit {

template <typename Tables>
ParseTree parse_to_tree(const Tables& tables, TokenSource& tokens, std::size_t text_bytes) {
    TreeBuilder<Tables> builder(tables);

    // A program has about two nodes for three bytes. The builder may be that of release 0.1.
    if constexpr (requires { builder.expect_nodes(text_bytes); }) {
        builder.expect_nodes(text_bytes - text_bytes / 4);
    }

    LrParser().parse(tables, tokens, builder);
    return std::move(builder).finish();
}

} // namespace sdtc::kit

#endif
