#include "sdtc/frontend/grammar/plain_outline.hpp"

#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

namespace sdtc {
namespace {

using Kind = Piece::Kind;
using Pieces = std::vector<Piece>;

bool is_directive(const PieceLine& line) {
    const Piece& first = line.pieces.front();
    return first.is(Kind::directive) && first.text != "empty" && first.text != "prec" &&
           first.text != "before";
}

bool has_head(const PieceLine& line) {
    const auto is_the_arrow = [](const Piece& piece) {
        return piece.is(Kind::arrow);
    };
    return std::any_of(line.pieces.begin() + 1, line.pieces.end(), is_the_arrow);
}

bool is_lone_dot(const Piece& piece) {
    return piece.is(Kind::sign) && piece.text == "." && !piece.is_glued;
}

/// Whether every rule ends with " .".
bool is_grammophone(const std::vector<PieceLine>& lines) {
    const Piece* last = nullptr;
    for (const PieceLine& line : lines) {
        if (is_directive(line)) {
            continue;
        }
        if (has_head(line) && last != nullptr && !is_lone_dot(*last)) {
            return false;
        }
        last = &line.pieces.back();
    }
    return last != nullptr && is_lone_dot(*last);
}

/// Puts each of Grammophone's rules on a line of its own, without its dot.
std::vector<PieceLine> one_rule_a_line(const std::vector<PieceLine>& lines) {
    std::vector<PieceLine> result;
    Pieces all;
    for (const PieceLine& line : lines) {
        if (is_directive(line)) {
            result.push_back(line);
        } else {
            all.insert(all.end(), line.pieces.begin(), line.pieces.end());
        }
    }

    PieceLine rule;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const bool arrow_follows =
            i + 2 < all.size() && all[i + 2].is(Kind::sign) && is_arrow(all[i + 2].text);
        if (is_lone_dot(all[i]) && arrow_follows) {
            all[i + 2].kind = Kind::arrow;
        }

        const bool ends_line =
            i + 1 == all.size() || all[i].location.source->line_of(all[i].location.offset) !=
                                       all[i].location.source->line_of(all[i + 1].location.offset);
        if (!is_lone_dot(all[i]) || !(arrow_follows || ends_line)) {
            rule.pieces.push_back(all[i]);
        } else if (!rule.pieces.empty()) {
            result.push_back(std::exchange(rule, {}));
        }
    }
    return result;
}

/// How many pieces a rule's number takes, as slides write it: "1.", "1)", "(1)", "[1]" or a bullet.
std::size_t length_of_number(const Pieces& head) {
    const std::size_t start = head.front().is(Kind::sign) ? 1 : 0;
    if (head.size() < start + 2 ||
        head[start].text.find_first_not_of("0123456789") != std::string::npos) {
        return start;
    }
    return head[start + 1].is(Kind::sign) ? start + 2 : start + 1;
}

/// The name in front of an arrow, which may have hyphens.
Piece join_head(Pieces pieces) {
    const std::size_t number = length_of_number(pieces);
    if (number < pieces.size()) {
        pieces.erase(pieces.begin(), pieces.begin() + static_cast<std::ptrdiff_t>(number));
    }

    Piece head = pieces.front();
    bool is_one_name = head.is(Kind::word) || (head.is(Kind::angled) && pieces.size() == 1);
    for (std::size_t i = 1; i < pieces.size(); ++i) {
        const Piece& piece = pieces[i];
        is_one_name = is_one_name && piece.is_glued && (piece.is(Kind::word) || piece.text == "-");
        head.text += piece.text;
        head.location.length = piece.location.offset + piece.location.length - head.location.offset;
    }

    if (!is_one_name) {
        throw InputError(head.location,
                         fmt::format("the left side of a rule must be one nonterminal, not {}",
                                     quote(head.location.text())));
    }
    return head;
}

class OutlineReader {
public:
    OutlineReader(const PlainOptions& options, Diagnostics& diagnostics)
        : options_(options), diagnostics_(diagnostics) {}

    Outline read(const Source& source) {
        read_file(source);
        return std::move(outline_);
    }

private:
    static std::string identity_of(const Source& source) {
        std::error_code error;
        const std::filesystem::path path = std::filesystem::weakly_canonical(source->name(), error);
        return error ? source->name() : path.string();
    }

    void read_file(const Source& source) {
        open_files_.push_back(identity_of(source));
        seen_files_.insert(open_files_.back());

        std::vector<PieceLine> lines = cut_into_pieces(source, options_.braces);
        if (is_grammophone(lines)) {
            lines = one_rule_a_line(lines);
        }

        const Piece* last_of_rule = nullptr;
        for (const PieceLine& line : lines) {
            if (is_directive(line)) {
                read_directive(line.pieces);
                last_of_rule = nullptr;
                continue;
            }

            if (has_head(line)) {
                read_rule(line.pieces);
            } else {
                check_continuation(line, last_of_rule);
                read_bodies(line.pieces.begin(), line.pieces.end());
            }
            last_of_rule = &line.pieces.back();
        }
        open_files_.pop_back();
    }

    void read_directive(const Pieces& pieces) {
        WrittenDirective directive{pieces.front().text, pieces.front().location,
                                   Pieces(pieces.begin() + 1, pieces.end())};
        if (directive.name != "include") {
            outline_.directives.push_back(std::move(directive));
            return;
        }

        if (directive.arguments.size() != 1 || !directive.arguments.front().is(Kind::quoted)) {
            throw InputError(directive.location, "%include takes one file name, in quotes");
        }
        include(directive.arguments.front());
    }

    void include(const Piece& name) {
        const Source source = open_included(name);
        const std::string identity = identity_of(source);

        if (std::ranges::find(open_files_, identity) != open_files_.end()) {
            throw InputError(name.location, fmt::format("this %include makes a cycle: {} is "
                                                        "already being read",
                                                        quote(name.text)));
        }
        if (open_files_.size() > max_include_depth) {
            throw InputError(name.location, fmt::format("files are included more than {} deep",
                                                        max_include_depth));
        }
        if (!seen_files_.contains(identity)) {
            read_file(source);
        }
    }

    Source open_included(const Piece& name) {
        const std::filesystem::path folder =
            std::filesystem::path(name.location.source->name()).parent_path();
        const std::filesystem::path path = folder / (name.text == "-" ? "./-" : name.text);

        std::error_code error;
        if (options_.find_library_file && !std::filesystem::exists(path, error)) {
            if (Source source = options_.find_library_file(name.text)) {
                return source;
            }
        }

        try {
            outline_.included_paths.push_back(path.string());
            return read_source(path.string(), diagnostics_);
        } catch (const FileError& failure) {
            throw InputError(name.location, failure.what());
        }
    }

    void read_rule(const Pieces& pieces) {
        const auto arrow = std::ranges::find(pieces, Kind::arrow, &Piece::kind);
        const Piece head = join_head(Pieces(pieces.begin(), arrow));

        start_production(head, head.location);
        read_bodies(arrow + 1, pieces.end());
    }

    void check_continuation(const PieceLine& line, const Piece* last_of_rule) {
        const Piece& first = line.pieces.front();

        if (last_of_rule != nullptr) {
            if (!first.is_symbol() || !last_of_rule->is_symbol()) {
                return;
            }
            if (line.is_indented) {
                diagnostics_.warning(first.location, "this line is read as more of the body above; "
                                                     "a new body starts with '|'");
                return;
            }
        }

        const bool has_other_arrow = line.pieces.size() > 1 && line.pieces[1].is(Kind::sign);
        if (first.is_symbol() && has_other_arrow) {
            Diagnostic error{.location = line.pieces[1].location,
                             .message = "expected an arrow here: '->', '→' or '::='"};
            if (line.pieces[1].text == ":") {
                error.note("a file is read as a Yacc grammar if it has a line '%%'");
            }
            throw InputError(error);
        }
        throw InputError(first.location, "expected a rule here, such as 'A -> a B | ε'");
    }

    void start_production(Piece head, const Location& location) {
        outline_.productions.push_back({.head = std::move(head), .location = location});
        symbols_go_to_ = &WrittenProduction::body;
    }

    void read_bodies(Pieces::const_iterator first, Pieces::const_iterator last) {
        for (auto piece = first; piece != last; ++piece) {
            WrittenProduction& production = outline_.productions.back();

            if (piece->is(Kind::bar) || piece->is(Kind::arrow)) {
                start_production(production.head, piece->location);
            } else if (piece->is(Kind::action)) {
                production.body.push_back(*piece);
            } else if (piece->is_symbol()) {
                warn_of_second_arrow(*piece);
                (production.*symbols_go_to_).push_back(*piece);
            } else if (piece->text != "empty") {
                if (piece + 1 == last || !(piece + 1)->is_symbol()) {
                    throw InputError(piece->location,
                                     fmt::format("%{} needs a terminal after it", piece->text));
                }
                symbols_go_to_ = piece->text == "prec" ? &WrittenProduction::precedence_of
                                                       : &WrittenProduction::only_before;
            }
        }
    }

    void warn_of_second_arrow(const Piece& piece) {
        if (piece.is(Kind::sign) && is_arrow(piece.text)) {
            diagnostics_.warning(piece.location,
                                 "this arrow is read as a terminal; quote it if it is one, and "
                                 "otherwise start a new line for each rule");
        }
    }

    const PlainOptions& options_;
    Diagnostics& diagnostics_;
    Outline outline_;
    Pieces WrittenProduction::*symbols_go_to_ = &WrittenProduction::body;
    std::vector<std::string> open_files_;
    std::set<std::string> seen_files_;
};

} // namespace

Outline read_outline(const Source& source, const PlainOptions& options, Diagnostics& diagnostics) {
    return OutlineReader(options, diagnostics).read(source);
}

} // namespace sdtc
