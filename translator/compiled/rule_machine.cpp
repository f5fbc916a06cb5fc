// The interpreter of rule_code.hpp, and its two drivers. If nothing is inherited, and any
// markers cause no conflict, the parser runs a production's code when it reduces, on the attributes
// that lie on its stack. Otherwise the input is parsed to a tree, and the code of the root visits
// its children.
#include "sdtc/translator/compiled/rule_machine.hpp"

#include "sdtc/frontend/kit/long_parse.hpp"
#include "sdtc/translator/compiled/packed_functions.hpp"
#include "sdtc/translator/compiled/rule_compiler.hpp"
#include "sdtc/translator/kit/tree_walk.hpp"

#include <algorithm>

namespace sdtc::compiled {
namespace {

using kit::Value;

class RuleMachine {
public:
    RuleMachine(evaluate::RuleRunner& runner, const RunSettings& settings)
        : runner_(runner), text_(runner.input()->text()), output_(settings.output),
          functions_(runner.library(), settings.output) {
        for (const sdd::Function& function : runner.definition().functions) {
            const auto found = settings.host.find(function.name);
            const bool is_hosts =
                found != settings.host.end() && function.kind != sdd::Function::Kind::term;
            host_functions_.add(is_hosts ? found->second : nullptr);
        }

        const auto is_hosts = [this](sdd::FunctionId id) {
            return host_functions_[id] != nullptr;
        };
        code_ =
            compile_rules(runner.definition(), {output_ != nullptr, settings.looks_ahead_for_places,
                                                settings.markers, is_hosts});

        statics_.assign(code_.constants.rbegin(), code_.constants.rend());
        statics_.insert(statics_.end(), runner.globals().rbegin(), runner.globals().rend());

        stack_.assign(runner.root_attributes().begin(), runner.root_attributes().end());
        make_room(stack_.size());
    }

    std::vector<Slot> run(const PackedTable& table, kit::TokenSource& tokens) {
        if (code_.runs_at_reductions) {
            kit::LrParser().parse(table, tokens, *this);
        } else {
            const kit::ParseTree tree = kit::parse_to_tree(table, tokens, text_.size());
            tree_ = tree.data();
            execute(entry_of(tree.back().rule), stack_.data(), tree_ + tree.back().offset);
        }

        stack_.resize(runner_.root_attributes().size());
        return std::move(stack_);
    }

    // What the parser calls

    void shift(const kit::Token& /*token*/) {}

    SDTC_ALWAYS_INLINE void reduce(std::uint32_t rule, const kit::StackEntry* body) {
        const ProductionCode& production = code_.productions[RuleId(rule)];
        const std::size_t frame = height_ - production.height_before;
        height_ = frame + production.height_after;

        const Step* entry = code_.steps.data() + production.entry;
        if (entry->operation != Operation::leave) {
            execute(entry, make_room(frame), body - production.depth);
        }
    }

private:
    /// Where to go on when a child has been visited.
    struct Return {
        const Step* step = nullptr;
        std::size_t frame = 0;
        const kit::TreeNode* body = nullptr;
    };

    const Step* entry_of(std::uint32_t rule) const {
        return code_.steps.data() + code_.productions[RuleId(rule)].entry;
    }

    /// The frame that starts at this height of the stack.
    Slot* make_room(std::size_t frame) {
        if (frame + code_.frame_size >= stack_.size()) [[unlikely]] {
            stack_.resize(2 * (frame + code_.frame_size + 1));
        }
        return stack_.data() + frame;
    }

    /// `body` has the offset and the length of each terminal of the production.
    template <typename Symbol>
    SDTC_ALWAYS_INLINE void execute(const Step* next, Slot* frame, const Symbol* body) {
        Registers slots{frame, statics_.data() + statics_.size()};

        while (true) {
            const Step& step = *next++;
            const auto place = [&] {
                return step.terminal == no_terminal ? assembly::nowhere
                                                    : body[step.terminal].offset;
            };

            switch (step.operation) {
            case Operation::copy:
                slots[step.result] = slots[step.first];
                break;
            case Operation::lexeme:
                slots[step.result] = Slot::of_string(text_.data() + body[step.terminal].offset,
                                                     body[step.terminal].length);
                break;

            case Operation::visit:
                if constexpr (std::is_same_v<Symbol, kit::TreeNode>) {
                    enter_child(step, next, slots.frame, body);
                }
                break;
            case Operation::leave:
                if constexpr (std::is_same_v<Symbol, kit::TreeNode>) {
                    if (!returns_.empty()) {
                        return_to_parent(next, slots.frame, body);
                        break;
                    }
                }
                return;

            case Operation::jump:
                next = code_.steps.data() + step.detail;
                break;
            case Operation::jump_if:
            case Operation::jump_unless:
                if (functions_.unpack(slots[step.first]).boolean() ==
                    (step.operation == Operation::jump_if)) {
                    next = code_.steps.data() + step.detail;
                }
                break;

            case Operation::call_host:
                deliver(host_functions_[sdd::FunctionId(step.detail)](
                            functions_.unpack(arguments_of(step, slots))),
                        step, slots, place());
                break;
            case Operation::bare_instruction:
                deliver(PackedFunctions::instruction(step.detail, place()), step, slots, 0);
                break;
            case Operation::instruction:
                deliver(functions_.instruction(step.detail, slots[step.first], place()), step,
                        slots, 0);
                break;
            case Operation::label:
                deliver(functions_.label(slots[step.first]), step, slots, 0);
                break;
            case Operation::new_label:
                slots[step.result] = functions_.new_label();
                break;
            case Operation::next_number:
                slots[step.result] = Slot::of(Value::Kind::integer, output_->next_number());
                break;
            case Operation::make_list:
                slots[step.result] = functions_.make_list(slots[step.first]);
                break;
            case Operation::merge:
                slots[step.result] = functions_.merge(slots[step.first], slots[step.second]);
                break;
            case Operation::backpatch:
                functions_.backpatch(slots[step.first], slots[step.second]);
                break;

            case Operation::lexval:
                slots[step.result] = kit::lexval(
                    text_.substr(body[step.terminal].offset, body[step.terminal].length));
                break;
            default:
                take_other_step(step, slots, place());
            }
        }
    }

    SDTC_ALWAYS_INLINE void enter_child(const Step& visit, const Step*& next, Slot*& frame,
                                        const kit::TreeNode*& body) {
        const auto height = static_cast<std::size_t>(frame - stack_.data());
        returns_.push({next, height, body});

        const kit::TreeNode& child = body[visit.detail];
        kit::prefetch_for_descent(tree_, static_cast<std::size_t>(body - tree_), child.offset);

        next = entry_of(child.rule);
        frame = make_room(height + static_cast<std::size_t>(visit.first));
        body = tree_ + child.offset;
    }

    SDTC_ALWAYS_INLINE void return_to_parent(const Step*& next, Slot*& frame,
                                             const kit::TreeNode*& body) {
        const Return& parent = returns_.below(0);
        next = parent.step;
        frame = stack_.data() + parent.frame;
        body = parent.body;
        returns_.drop(1);
    }

    /// The steps that are rarer, or that take longer than a call does.
    SDTC_NEVER_INLINE void take_other_step(const Step& step, Registers slots, std::uint32_t place) {
        switch (step.operation) {
        case Operation::check:
            if (slots[step.first].is(Value::Kind::unset)) {
                throw kit::RuleError("a variable has no value");
            }
            return;
        case Operation::operate:
            slots[step.result] = operate(step, slots[step.first], slots[step.second]);
            return;
        case Operation::list:
            slots[step.result] =
                runner_.library().host().list(functions_.unpack(arguments_of(step, slots)));
            return;
        case Operation::join:
            slots[step.result] = functions_.join(arguments_of(step, slots), place);
            return;
        case Operation::call:
            slots[step.result] =
                runner_.invoke(sdd::FunctionId(step.detail),
                               functions_.unpack_at(arguments_of(step, slots), place));
            return;
        case Operation::gen:
            return deliver(functions_.gen(arguments_of(step, slots), place), step, slots, place);
        default:
            return deliver(slots[step.first], step, slots, place);
        }
    }

    Arguments arguments_of(const Step& step, Registers slots) const {
        return {slots,
                {code_.operand_lists.data() + step.first, static_cast<std::size_t>(step.second)}};
    }

    /// `place` is for a value that is no code yet.
    SDTC_ALWAYS_INLINE void deliver(Slot value, const Step& step, Registers slots,
                                    std::uint32_t place) {
        if (step.emits) {
            output_->emit(value.is_code() ? value : functions_.line_of(value, place));
        } else {
            slots[step.result] = value;
        }
    }

    Slot operate(const Step& step, Slot first, Slot second) {
        const auto operation = static_cast<sdd::Operator>(step.detail);
        if (first.is_small(Value::Kind::integer) && second.is_small(Value::Kind::integer) &&
            (operation == sdd::Operator::add || operation == sdd::Operator::subtract)) {
            const std::int64_t sign = operation == sdd::Operator::add ? 1 : -1;
            return Slot::of(Value::Kind::integer, first.number() + sign * second.number());
        }

        const sdd::Division division = runner_.definition().division;
        const Value left = functions_.unpack(first);
        const Value right = functions_.unpack(second);
        if (evaluate::drops_remainder_unasked(operation, left, right, division)) {
            throw kit::RuleError("this calls for a warning");
        }
        return evaluate::apply_operator(operation, left, right, division);
    }

    evaluate::RuleRunner& runner_;
    std::string_view text_;
    PackedOutput* output_;
    PackedFunctions functions_;
    IndexVector<sdd::FunctionId, HostFunction> host_functions_;
    RuleCode code_;

    /// The constants and the globals, from the last to the first.
    std::vector<Slot> statics_;

    std::vector<Slot> stack_;

    /// At the reductions: how many attributes are on the stack.
    std::size_t height_ = 0;

    // In a walk
    const kit::TreeNode* tree_ = nullptr;
    kit::AttributeStack<Return> returns_;
};

} // namespace

std::optional<std::vector<Slot>> run_rules(evaluate::RuleRunner& runner, const PackedTable& table,
                                           kit::TokenSource& tokens, const RunSettings& settings) {
    try {
        std::vector<Slot> attributes = RuleMachine(runner, settings).run(table, tokens);
        if (runner.library().warnings().empty()) {
            return attributes;
        }
        return std::nullopt;
    } catch (const kit::SyntaxError&) {
        return std::nullopt;
    } catch (const kit::RuleError&) {
        return std::nullopt;
    }
}

} // namespace sdtc::compiled
