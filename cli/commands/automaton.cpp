// `sdtc automaton`: converts a finite or pushdown automaton, or answers one question about it.
#include "sdtc/cli/commands/commands.hpp"
#include "sdtc/cli/input/automaton_input.hpp"
#include "sdtc/cli/input/word_list.hpp"
#include "sdtc/cli/output/format_option.hpp"
#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/automata/answers.hpp"
#include "sdtc/report/automata/finite_view.hpp"
#include "sdtc/report/automata/pushdown_view.hpp"
#include "sdtc/report/document/tree.hpp"
#include "sdtc/report/grammar/verdict_view.hpp"
#include "sdtc/report/grammar/wording.hpp"

namespace sdtc::cli {
namespace {

using report::Answer;
using report::append;
using report::Document;
using report::word_for;

/// Nothing if the search is cut short.
std::optional<bool> pda_accepts(const Pda& pda, std::string_view word) {
    const PdaRun::Verdict verdict = run_pda(pda, PdaWord(pda, word)).verdict;
    if (verdict == PdaRun::Verdict::undecided) {
        return std::nullopt;
    }
    return verdict == PdaRun::Verdict::accepted;
}

DfaStateId state_named(const NamedDfa& named, std::string_view name) {
    for (const DfaStateId state : named.names.ids()) {
        if (named.names[state] == name) {
            return state;
        }
    }
    throw UsageError("the DFA reaches no state " + quote(name) + "; --to dfa shows its states");
}

class AutomatonCommand final : public Command {
public:
    void declare(Options& options) override {
        input_.declare(options);
        options.choice("--to", target_,
                       {"nfa", "dfa", "minimal", "regex", "pda", "final-state", "empty-stack"},
                       "What to convert it to");
        options.flag("--complete", is_complete_, "Keep a DFA's dead state");
        options.flag("--steps", shows_steps_, "Show the working too, step by step");

        words_.declare(options, "--accepts",
                       "Run it on this word; repeat it for a verdict on each");
        options.flag("--size", asks_size_, "Is the language empty, finite or infinite?");
        options.file("--equals", equal_, "Has this other automaton the same language?");
        options.file("--included-in", superset_, "Does this other automaton accept all its words?");
        options.text("--pump", pumped_, "Split this word as the pumping lemma does");
        options.text("--distinguish", pair_, "Find a word that tells two states apart, as in A,B");
        format_.declare(options, {"jff", "transitions"});
    }

    Status run(Diagnostics& diagnostics) override {
        if (question_count() + (target_ == "regex" ? 1 : 0) > 1) {
            throw UsageError("ask one question at a time");
        }

        if (shows_steps_ && words_.is_many()) {
            throw UsageError("--steps needs a single word");
        }

        Automaton automaton = input_.load(target_ == "pda", diagnostics);
        if (Pda* pda = std::get_if<Pda>(&automaton)) {
            return run_pushdown(std::move(*pda), diagnostics);
        }
        if (target_ == "final-state" || target_ == "empty-stack") {
            throw UsageError("--to " + target_ + " is for pushdown automata");
        }

        const Nfa nfa = convert(std::get<Nfa>(std::move(automaton)));
        if (question_count() > 0 || target_ == "regex") {
            return show_answer(answer(nfa, diagnostics));
        }
        return show_automaton(
            nfa, [&] { return Document{report::transition_table(nfa)}; },
            [&] { return report::automaton_graph(nfa); });
    }

private:
    std::ptrdiff_t question_count() const {
        const std::vector<bool> asked{words_.is_given(),   asks_size_,
                                      equal_.has_value(),  superset_.has_value(),
                                      pumped_.has_value(), pair_.has_value()};
        return std::count(asked.begin(), asked.end(), true);
    }

    Nfa convert(Nfa nfa) {
        if (shows_steps_ && input_.regex()) {
            append(working_, report::thompson_working(*input_.regex()));
        }
        if (target_ != "dfa" && target_ != "minimal" && !(target_.empty() && is_complete_)) {
            return nfa;
        }

        const SubsetConstruction subsets = construct_subsets(nfa);
        NamedDfa named = name_subsets(nfa, subsets);
        if (shows_steps_ && !nfa.is_deterministic()) {
            append(working_, report::subset_working(nfa, subsets, named));
        }
        if (shows_steps_ && target_ == "minimal") {
            append(working_, report::minimisation_working(named));
        }
        if (target_ == "minimal") {
            named = minimise(named);
        }
        return to_nfa(named, is_complete_ ? DeadStates::keep : DeadStates::drop);
    }

    Answer answer(const Nfa& nfa, Diagnostics& diagnostics) {
        if (words_.is_many()) {
            return verdicts(diagnostics, [&](const std::string& word) {
                return run_on(nfa, word_for(nfa, word)).is_accepted;
            });
        }
        if (words_.is_given()) {
            const std::u32string word = word_for(nfa, words_.only_word());
            return report::acceptance_answer(nfa, word, run_on(nfa, word));
        }
        if (asks_size_) {
            return report::size_answer(measure_language(determinise(nfa)));
        }
        if (pumped_) {
            return report::pumping_answer(pump(determinise(nfa), word_for(nfa, *pumped_)));
        }
        if (superset_) {
            return report::inclusion_answer(
                word_only_in(nfa, input_.load_operand(*superset_, diagnostics)));
        }
        if (equal_) {
            const Nfa other = input_.load_operand(*equal_, diagnostics);
            return report::equality_answer(word_only_in(nfa, other), word_only_in(other, nfa));
        }
        if (pair_) {
            return distinguish(name_subsets(nfa, construct_subsets(nfa)));
        }

        const Elimination elimination = eliminate_states(nfa);
        if (shows_steps_) {
            append(working_, report::elimination_working(nfa, elimination));
        }
        return report::regex_answer(elimination.expression);
    }

    template <typename Accepts>
    Answer verdicts(Diagnostics& diagnostics, Accepts accepts) const {
        std::vector<report::WordVerdict> list;
        for (const std::string& word : words_.load(diagnostics)) {
            list.push_back({word, accepts(word)});
        }
        return report::verdicts_answer(list);
    }

    Answer distinguish(const NamedDfa& named) const {
        const std::size_t comma = pair_->find(',');
        if (comma == std::string::npos) {
            throw UsageError("--distinguish takes two states with a comma between them");
        }
        return report::distinction_answer(
            distinguishing_word(named.dfa, state_named(named, pair_->substr(0, comma)),
                                state_named(named, pair_->substr(comma + 1))));
    }

    Status run_pushdown(Pda pda, Diagnostics& diagnostics) {
        if (target_ == "final-state" || target_ == "empty-stack") {
            pda =
                with_acceptance(std::move(pda), target_ == "final-state" ? Acceptance::final_state
                                                                         : Acceptance::empty_stack);
        } else if (!target_.empty() && target_ != "pda") {
            throw UsageError("--to " + target_ + " is for finite automata");
        }
        if (is_complete_ || question_count() > (words_.is_given() ? 1 : 0)) {
            throw UsageError("a pushdown automaton can only be converted, or run with --accepts");
        }
        if (!words_.is_given()) {
            return show_automaton(
                pda, [&] { return report::pda_document(pda); },
                [&] { return report::pda_graph(pda); });
        }

        if (words_.is_many()) {
            return show_answer(verdicts(
                diagnostics, [&](const std::string& word) { return pda_accepts(pda, word); }));
        }

        const PdaWord word(pda, words_.only_word());
        if (shows_steps_) {
            const std::vector<Description> runs =
                explore_runs(pda, word, report::max_descriptions_in_tree);
            const bool is_cut = runs.size() == report::max_descriptions_in_tree;
            working_ = {report::Heading{is_cut ? "The beginning of all runs" : "All runs"},
                        report::draw_tree(report::run_tree(pda, word, runs))};
        }
        return show_answer(report::acceptance_answer(pda, word, run_pda(pda, word)));
    }

    Document after_working(Document result) const {
        Document document = working_;
        if (!document.empty()) {
            document.emplace_back(report::Heading{"Result"});
        }
        append(document, std::move(result));
        return document;
    }

    Status show_answer(Answer answer) const {
        answer.document = after_working(std::move(answer.document));
        return format_.print_answer(answer);
    }

    template <typename SomeAutomaton>
    Status show_automaton(const SomeAutomaton& automaton, const std::function<Document()>& document,
                          const std::function<report::Graph()>& graph) const {
        if (format_.is("jff")) {
            print(write_jflap(automaton));
        } else if (format_.is("transitions")) {
            print(join(write_transitions(automaton), "\n") + "\n");
        } else {
            format_.print({[&] { return after_working(document()); },
                           [&] { return report::automaton_json(automaton); }, graph});
        }
        return Status::done;
    }

    AutomatonInput input_;
    std::string target_;
    bool is_complete_ = false;
    bool shows_steps_ = false;
    Document working_;

    WordList words_;
    bool asks_size_ = false;
    std::optional<std::string> equal_;
    std::optional<std::string> superset_;
    std::optional<std::string> pumped_;
    std::optional<std::string> pair_;
    FormatOption format_;
};

} // namespace

CommandEntry automaton_entry() {
    return {"automaton", "Convert, combine and question finite and pushdown automata",
            "sdtc automaton --regex '(a|b)*abb' --to minimal --steps",
            make_command<AutomatonCommand>};
}

} // namespace sdtc::cli
