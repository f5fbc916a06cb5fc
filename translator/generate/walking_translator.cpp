// Writes the translator for an L-attributed definition, whose rules run in one depth-first,
// left-to-right walk of the parse tree (Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition,
// 5.2.4). Imp's `attribute` and `on-the-fly` translators are made here.
//
// A recursive function for each production would be plainer, but a long list of statements is a
// deep tree, and would overflow the machine's stack. So each function is cut into steps at its
// nonterminals. A step runs the rules in front of one child, and returns to kit::TreeWalk, which
// walks that child and then calls the function for the next step. Whatever must last from step to
// step, attributes and locals, is kept on explicit stacks.

#include "sdtc/translator/generate/translator_class.hpp"

#include <fmt/core.h>

namespace sdtc::generate {
namespace {

class VisitWriter {
public:
    VisitWriter(const TranslatorClass& translator, RuleId id)
        : translator_(translator), id_(id), rule_(translator.grammar().rule(id)),
          production_(translator.definition().productions[id]), frame_(translator.frame_of(id)),
          out_(translator.out()), depths_(rule_.body.size()) {
        for (std::size_t i = rule_.body.size(); i-- > 0;) {
            const SymbolId symbol = rule_.body[i];
            has_children_ = has_children_ || !translator.grammar().is_terminal(symbol);
            if (translator.has_attributes(symbol)) {
                depths_[i] = pushes_[translator.stack_name(symbol)]++;
            }
        }

        if (!production_.locals.empty()) {
            pushes_[locals_stack()] = 1;
            for (std::size_t i = 0; i < production_.locals.size(); ++i) {
                frame_.names.variables[production_.first_local() + i] =
                    "locals." + translator.field_name(production_.locals[i]);
            }
        }
    }

    std::string locals_stack() const { return fmt::format("locals_{}_", id_.value); }

    void write() {
        out_.comment(translator_.definition().production_text(id_));
        write_locals_struct();

        const bool uses_visit = has_children_ || translator_.is_used(id_, sdd::head_occurrence);
        out_.open(fmt::format(
            "SDTC_ALWAYS_INLINE kit::Next visit_{}(const kit::Visit&{}, const kit::TreeNode*{})",
            id_.value, uses_visit ? " visit" : "", translator_.uses_tokens(id_) ? " body" : ""));
        write_pushes();
        write_references();
        write_steps();
        out_.close();
        out_.line();
    }

private:
    void write_locals_struct() {
        if (production_.locals.empty()) {
            return;
        }

        out_.open(fmt::format("struct Locals_{}_", id_.value));
        for (const std::string& local : production_.locals) {
            out_.line(fmt::format("{} {}{{}};", translator_.type_of(local),
                                  translator_.field_name(local)));
        }
        out_.close("};");
        out_.line(fmt::format("kit::AttributeStack<Locals_{}_> {};", id_.value, locals_stack()));
    }

    void write_pushes() {
        if (pushes_.empty()) {
            return;
        }

        out_.open(has_children_ ? "if (visit.step == 0)" : "");
        for (const auto& [stack, count] : pushes_) {
            for (std::size_t i = 0; i < count; ++i) {
                out_.line(stack + ".push();");
            }
        }
        out_.close();
    }

    void write_references() {
        if (translator_.is_used(id_, sdd::head_occurrence)) {
            out_.line(fmt::format("auto& {} = {}[visit.head];", frame_.occurrences[0],
                                  translator_.stack_name(rule_.head)));
        }
        for (sdd::OccurrenceId id = 1; id <= rule_.body.size(); ++id) {
            if (translator_.has_attributes(rule_.body[id - 1]) && translator_.is_used(id_, id)) {
                out_.line(fmt::format("auto& {} = {}.below({});", frame_.occurrences[id],
                                      translator_.stack_name(rule_.body[id - 1]), depths_[id - 1]));
            }
        }
        if (!production_.locals.empty()) {
            out_.line(fmt::format("auto& locals = {}.below(0);", locals_stack()));
        }
    }

    void write_steps() {
        RuleWriter rules(translator_.definition(), id_, frame_.names, out_);
        std::size_t step = 0;
        std::size_t position = 0;

        for (std::size_t child = 0; child < rule_.body.size(); ++child) {
            const SymbolId symbol = rule_.body[child];
            if (translator_.grammar().is_terminal(symbol)) {
                continue;
            }

            out_.open(fmt::format("if (visit.step == {})", step++));
            for (; position <= child; ++position) {
                rules.write_rules_at(position);
            }
            out_.line(fmt::format("return {{{}, {}}}; // walk {}", child,
                                  translator_.has_attributes(symbol)
                                      ? fmt::format("{}.index_below({})",
                                                    translator_.stack_name(symbol), depths_[child])
                                      : "0",
                                  frame_.occurrences[child + 1]));
            out_.close();
        }

        for (; position <= rule_.body.size(); ++position) {
            rules.write_rules_at(position);
        }
        for (const auto& [stack, count] : pushes_) {
            out_.line(fmt::format("{}.drop({});", stack, count));
        }
        out_.line("return {};");
    }

    const TranslatorClass& translator_;
    RuleId id_;
    const Rule& rule_;
    const sdd::Production& production_;
    TranslatorClass::Frame frame_;
    CppText& out_;

    bool has_children_ = false;

    /// `pushes_` has how many entries the production puts on each stack. `depths_` has, for each
    /// symbol of the body, how far below the top of its stack its entry lies.
    std::map<std::string, std::size_t> pushes_;
    std::vector<std::size_t> depths_;
};

} // namespace

void write_tree_walking_translator(TranslatorClass& translator) {
    const Grammar& grammar = translator.grammar();
    const bool has_result = translator.has_attributes(grammar.start());
    const std::string& start_stack = translator.stack_name(grammar.start());
    CppText& out = translator.out();

    translator.open("Builds the parse tree, and runs the rules in one depth-first walk of it.",
                    TranslatorClass::Fields::all);
    out.line("const kit::ParseTree tree = kit::parse_to_tree(Tables(), tokens, text.size());");
    out.line("tree_nodes_ = tree.size();");
    out.line();
    if (has_result) {
        out.line(start_stack + " = {};");
        out.line(start_stack + ".push();");
    }
    for (const sdd::Attribute& attribute : translator.definition().attributes[grammar.start()]) {
        if (attribute.is_inherited) {
            out.line(fmt::format("{}[0].{} = {};", start_stack,
                                 translator.field_name(attribute.name),
                                 translator.value_at_root(attribute)));
        }
    }
    out.line("walk_.walk(tree, *this);");
    out.line(has_result ? "return " + start_stack + ".pop();" : "return {};");
    translator.open_private_part();

    out.line("friend class kit::TreeWalk;");
    out.line();

    std::vector<std::string> holders = {"walk_"};
    for (const RuleId id : grammar.user_rules()) {
        VisitWriter writer(translator, id);
        writer.write();
        if (!translator.definition().productions[id].locals.empty()) {
            holders.push_back(writer.locals_stack());
        }
    }

    out.open(
        "SDTC_ALWAYS_INLINE kit::Next resume(const kit::Visit& visit, const kit::TreeNode* body)");
    out.line("switch (visit.rule) {");
    for (const RuleId id : grammar.user_rules()) {
        out.line(fmt::format("case {0}: return visit_{0}(visit, body);", id.value));
    }
    out.line("default: return {};");
    out.line("}");
    out.close();
    out.line();

    out.line("kit::TreeWalk walk_;");
    translator.close(true, holders);
}

} // namespace sdtc::generate
