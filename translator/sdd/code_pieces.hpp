// How a value of `code` falls into pieces that can be written one at a time.
//
// That depends on what || does with them. Beside code each piece is a line, but strings alone run
// together, so 'push ' || id.lexeme is one piece and gen('a') || 'b' is two.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/translator/sdd/value_kinds.hpp"

namespace sdtc::sdd {

/// Whether it is X.code, for some X.
bool is_code_attribute(const Expression& expression);

/// The children's `code`, and what stands between, without what is empty. A join that has no child
/// in it stays whole, unless it plainly has a line for each operand.
std::vector<Expression> pieces_of(const Definition& definition, const Expression& code);

/// Why writing the pieces one by one could give something else than joining them; or nothing. They
/// are printed if `is_text`, and else emitted. What a %host function gives is taken to fit.
std::optional<Diagnostic> why_not_in_pieces(const KindInference& kinds, RuleId rule,
                                            const Expression& code, bool is_text);

} // namespace sdtc::sdd
