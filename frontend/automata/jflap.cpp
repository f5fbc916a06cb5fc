// Reads and writes the XML files of JFLAP, a teaching tool for automata: the types "fa" and "pda".
#include "sdtc/frontend/automata/automaton_file.hpp"
#include "sdtc/frontend/automata/jflap_file.hpp"
#include "sdtc/frontend/automata/jflap_regex.hpp"
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>
#include <set>

namespace sdtc {
namespace {

std::vector<std::string> characters_of(std::string_view text) {
    std::vector<std::string> characters;
    for (std::size_t offset = 0; offset < text.size();) {
        characters.push_back(to_utf8(next_character(text, offset)));
    }
    return characters;
}

char32_t code_of(std::string_view character) {
    std::size_t offset = 0;
    return next_character(character, offset);
}

/// Reads either kind as a pushdown automaton. A finite one has no use for its stack.
class JflapReader {
public:
    JflapReader(const Source& source, Diagnostics& diagnostics)
        : file_(source), diagnostics_(diagnostics) {}

    Automaton read() && {
        if (file_.type() != "fa" && file_.type() != "pda") {
            file_.refuse("a finite or pushdown automaton");
        }
        is_finite_ = file_.type() == "fa";

        // Old versions of JFLAP have no element <automaton>.
        const pugi::xml_node structure = file_.structure();
        const pugi::xml_node inner = structure.child("automaton");
        read_states(inner.empty() ? structure : inner);
        pda_.bottom = pda_.stack_symbols.intern("Z");
        for (const pugi::xml_node node :
             (inner.empty() ? structure : inner).children("transition")) {
            read_transition(node);
        }

        pda_.acceptance =
            pda_.accepting.empty() ? Acceptance::empty_stack : Acceptance::final_state;
        return is_finite_ ? Automaton(without_stack()) : Automaton(std::move(pda_));
    }

private:
    void read_states(pugi::xml_node automaton) {
        for (const pugi::xml_node node : automaton.children("state")) {
            const std::string id = node.attribute("id").value();
            const std::string name = node.attribute("name").value();
            const PdaStateId state = pda_.states.add_fresh(name.empty() ? "q" + id : name);

            if (!state_of_id_.emplace(id, state).second) {
                throw InputError(file_.at(node), "another state has the id " + quote(id));
            }
            if (!node.child("initial").empty() && std::exchange(pda_.start, state).exists()) {
                throw InputError(file_.at(node), "this is a second initial state");
            }
            if (!node.child("final").empty()) {
                pda_.accepting.push_back(state);
            }
        }

        if (!pda_.start.exists()) {
            throw InputError(Location(file_.source()), "no state is marked as <initial/>");
        }
    }

    PdaStateId end_of(pugi::xml_node transition, const char* end) const {
        const auto found = state_of_id_.find(transition.child_value(end));
        if (found == state_of_id_.end()) {
            throw InputError(file_.at(transition),
                             fmt::format("this transition's <{}> is {}, and no state has that id",
                                         end, quote(transition.child_value(end))));
        }
        return found->second;
    }

    /// A transition may read and pop several symbols. It then becomes a chain of moves.
    void read_transition(pugi::xml_node node) {
        for (const char* field : {"read", "pop", "push"}) {
            warn_of_typed_lambda(file_, node.child(field), diagnostics_);
        }

        const std::string label = node.child_value("read");
        std::vector<std::string> read = characters_of(label);
        const std::vector<std::string> popped = characters_of(node.child_value("pop"));

        if (is_finite_ && read.size() == 5 && read[0] == "[" && read[2] == "-" && read[4] == "]") {
            read = {label};
        } else if (read.size() > 1 && label.find(',') != std::string::npos) {
            diagnostics_.warning(file_.at(node),
                                 fmt::format("as in JFLAP, {} is one word, comma and all; a choice "
                                             "takes a transition for each symbol",
                                             quote(label)));
        }

        const std::size_t length = std::max({read.size(), popped.size(), std::size_t{1}});
        PdaStateId from = end_of(node, "from");
        for (std::size_t i = 0; i < length; ++i) {
            const PdaStateId to =
                i + 1 == length ? end_of(node, "to")
                                : pda_.states.add_fresh(fmt::format("t{}", pda_.moves.size()));
            pda_.moves.push_back(
                {from, i < read.size() ? pda_.inputs.intern(read[i]) : InputSymbolId(),
                 i < popped.size() ? pda_.stack_symbols.intern(popped[i]) : StackSymbolId(), to});
            from = to;
        }

        for (const std::string& symbol : characters_of(node.child_value("push"))) {
            pda_.moves.back().pushed.push_back(pda_.stack_symbols.intern(symbol));
        }
    }

    Nfa without_stack() const {
        Nfa nfa{.start = NfaStateId(pda_.start.value), .location = Location(file_.source())};
        for (const PdaStateId state : pda_.states.ids()) {
            nfa.states.add({.name = pda_.states[state]});
        }
        for (const PdaStateId state : pda_.accepting) {
            nfa.states[NfaStateId(state.value)].accepts = only_pattern;
        }

        for (const PdaMove& move : pda_.moves) {
            NfaState& from = nfa.states[NfaStateId(move.from.value)];
            if (!move.read.exists()) {
                from.empty_moves.emplace_back(move.to.value);
                continue;
            }

            // One character, or else a range such as [a-z].
            const std::vector<std::string> read = characters_of(pda_.inputs[move.read]);
            const char32_t first = code_of(read.size() == 1 ? read[0] : read[1]);
            const char32_t last = code_of(read.size() == 1 ? read[0] : read[3]);
            if (first <= last) {
                from.edges.push_back({{first, last}, NfaStateId(move.to.value)});
            }
        }
        return nfa;
    }

    JflapFile file_;
    Diagnostics& diagnostics_;
    bool is_finite_ = true;
    Pda pda_;
    std::map<std::string, PdaStateId> state_of_id_;
};

class JflapWriter final : public pugi::xml_writer {
public:
    explicit JflapWriter(const char* type) {
        pugi::xml_node structure = document_.append_child("structure");
        structure.append_child("type").text() = type;
        automaton_ = structure.append_child("automaton");
    }

    /// States are numbered as they are added, and set out in rows.
    void add_state(const std::string& name, bool is_initial, bool is_final) {
        constexpr unsigned in_a_row = 5;
        constexpr unsigned spacing = 150;

        pugi::xml_node state = automaton_.append_child("state");
        state.append_attribute("id") = state_count_;
        state.append_attribute("name") = name.c_str();
        state.append_child("x").text() = spacing / 2 + spacing * (state_count_ % in_a_row);
        state.append_child("y").text() = spacing / 2 + spacing * (state_count_ / in_a_row);
        if (is_initial) {
            state.append_child("initial");
        }
        if (is_final) {
            state.append_child("final");
        }
        ++state_count_;
    }

    pugi::xml_node add_transition(std::uint32_t from, std::uint32_t to, const std::string& read) {
        pugi::xml_node transition = automaton_.append_child("transition");
        transition.append_child("from").text() = from;
        transition.append_child("to").text() = to;
        transition.append_child("read").text() = read.c_str();
        return transition;
    }

    std::string finish() {
        document_.save(*this);
        return std::move(text_);
    }

    void write(const void* data, std::size_t size) override {
        text_.append(static_cast<const char*>(data), size);
    }

private:
    pugi::xml_document document_;
    pugi::xml_node automaton_;
    unsigned state_count_ = 0;
    std::string text_;
};

IndexVector<StackSymbolId, std::string> one_character_names(const Pda& pda) {
    IndexVector<StackSymbolId, std::string> names(pda.stack_symbols.ids().size());
    names[pda.bottom] = "Z";
    std::set<std::string> taken{"Z"};

    for (const StackSymbolId symbol : names.ids()) {
        const std::string& name = pda.stack_symbols[symbol];
        if (names[symbol].empty() && character_count(name) == 1 && taken.insert(name).second) {
            names[symbol] = name;
        }
    }

    char32_t next = 'A';
    for (std::string& name : names) {
        for (; name.empty(); ++next) {
            name = is_letter(next) && taken.insert(to_utf8(next)).second ? to_utf8(next) : "";
        }
    }
    return names;
}

} // namespace

Automaton read_jflap(const Source& source, Diagnostics& diagnostics) {
    if (const std::optional<Regex> regex = read_jflap_regex(source, diagnostics)) {
        return thompson_nfa(*regex);
    }
    return JflapReader(source, diagnostics).read();
}

std::string write_jflap(const Nfa& nfa) {
    JflapWriter writer("fa");
    for (const NfaStateId state : nfa.states.ids()) {
        writer.add_state(nfa.name(state), state == nfa.start, nfa.states[state].accepts.exists());
    }

    for (const NfaStateId state : nfa.states.ids()) {
        for (const NfaStateId target : nfa.states[state].empty_moves) {
            writer.add_transition(state.value, target.value, "");
        }
        for (const NfaEdge& edge : edges_by_target(nfa.states[state])) {
            if (edge.on.size() > max_jflap_edge_characters || edge.on.contains(0)) {
                throw InputError({}, fmt::format("JFLAP's format cannot hold an edge with NUL, or "
                                                 "with more than {} characters",
                                                 max_jflap_edge_characters));
            }
            const CharacterSet characters = edge.on.without(surrogates());
            for (const CharacterRange& range : characters.ranges()) {
                for (char32_t character = range.first; character <= range.last; ++character) {
                    writer.add_transition(state.value, edge.target.value, to_utf8(character));
                }
            }
        }
    }
    return writer.finish();
}

std::string write_jflap(const Pda& pda) {
    JflapWriter writer("pda");
    for (const PdaStateId state : pda.states.ids()) {
        const bool is_final = std::ranges::find(pda.accepting, state) != pda.accepting.end();
        writer.add_state(pda.states[state], state == pda.start, is_final);
    }

    // A file with no final state would be read back as accepting by empty stack.
    if (pda.acceptance == Acceptance::final_state && pda.accepting.empty()) {
        writer.add_state("unreachable", false, true);
    }

    const IndexVector<StackSymbolId, std::string> names = one_character_names(pda);
    for (const PdaMove& move : pda.moves) {
        std::string pushed;
        for (const StackSymbolId symbol : move.pushed) {
            pushed += names[symbol];
        }

        pugi::xml_node transition = writer.add_transition(
            move.from.value, move.to.value, move.read.exists() ? pda.inputs[move.read] : "");
        transition.append_child("pop").text() =
            move.popped.exists() ? names[move.popped].c_str() : "";
        transition.append_child("push").text() = pushed.c_str();
    }
    return writer.finish();
}

} // namespace sdtc
