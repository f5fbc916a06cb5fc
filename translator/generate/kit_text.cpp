// The build embeds each of the kit's headers here as a string. Copying one out replaces its
// includes of other kit headers by their text, once each, as a preprocessor would.
#include "sdtc/translator/generate/kit_text.hpp"

#include <algorithm>
#include <set>

namespace sdtc::generate {
namespace {

struct KitFile {
    std::string_view name;
    std::string_view text;
};

constexpr KitFile kit_files[] = {
    {
        "attribute_stack.hpp",
#include "attribute_stack.hpp.inc"
    },
    {
        "byte_set.hpp",
#include "byte_set.hpp.inc"
    },
    {
        "conversions.hpp",
#include "conversions.hpp.inc"
    },
    {
        "dead_ends.hpp",
#include "dead_ends.hpp.inc"
    },
    {
        "dependency_graph.hpp",
#include "dependency_graph.hpp.inc"
    },
    {
        "descent.hpp",
#include "descent.hpp.inc"
    },
    {
        "fields.hpp",
#include "fields.hpp.inc"
    },
    {
        "inlining.hpp",
#include "inlining.hpp.inc"
    },
    {
        "library.hpp",
#include "library.hpp.inc"
    },
    {
        "long_parse.hpp",
#include "long_parse.hpp.inc"
    },
    {
        "lr_parser.hpp",
#include "lr_parser.hpp.inc"
    },
    {
        "machine.hpp",
#include "machine.hpp.inc"
    },
    {
        "operators.hpp",
#include "operators.hpp.inc"
    },
    {
        "output.hpp",
#include "output.hpp.inc"
    },
    {
        "parse_tree.hpp",
#include "parse_tree.hpp.inc"
    },
    {
        "safeguards.hpp",
#include "safeguards.hpp.inc"
    },
    {
        "scopes.hpp",
#include "scopes.hpp.inc"
    },
    {
        "stores.hpp",
#include "stores.hpp.inc"
    },
    {
        "token.hpp",
#include "token.hpp.inc"
    },
    {
        "tree_walk.hpp",
#include "tree_walk.hpp.inc"
    },
    {
        "types.hpp",
#include "types.hpp.inc"
    },
    {
        "value.hpp",
#include "value.hpp.inc"
    },
    {
        "value_text.hpp",
#include "value_text.hpp.inc"
    },
};

void append(std::string_view name, std::set<std::string_view>& done, std::string& all) {
    if (!done.insert(name).second) {
        return;
    }

    std::string own;
    std::string_view rest = std::ranges::find(kit_files, name, &KitFile::name)->text;
    while (!rest.empty()) {
        const std::string_view line = rest.substr(0, rest.find('\n') + 1);
        rest.remove_prefix(line.size());

        if (line.starts_with("#include \"")) {
            const std::size_t start = line.rfind('/') + 1;
            append(line.substr(start, line.rfind('"') - start), done, all);
        } else if (line != "\n" || !own.ends_with("\n\n")) {
            own += line;
        }
    }
    all += own + '\n';
}

} // namespace

std::string kit_text(const std::vector<std::string_view>& names) {
    std::set<std::string_view> done;
    std::string all;
    for (const std::string_view name : names) {
        append(name, done, all);
    }
    return all;
}

} // namespace sdtc::generate
