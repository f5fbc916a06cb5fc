// Lowers one method from stack code to LLVM's IR.
//
// The operand stack is run at compile time, and holds IR values in place of numbers: `iadd` pops
// two values, emits an `add` and pushes its result. Each basic block of the bytecode becomes one of
// LLVM's. Whatever can fail at run time calls a support routine, which LLVM may then inline.
//
// The instructions are defined in the LLVM Language Reference Manual.
#include "sdtc/runtime/llvm/function_builder.hpp"

#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/library.hpp"
#include "sdtc/runtime/bytecode/switches.hpp"
#include "sdtc/runtime/llvm/frame.hpp"
#include "sdtc/runtime/llvm/library_calls.hpp"
#include "sdtc/runtime/llvm/numbers.hpp"

#include <fmt/core.h>

namespace sdtc::native {
namespace {

using bytecode::Instruction;
using bytecode::Opcode;
using bytecode::Type;
using llvm::Value;

llvm::CmpInst::Predicate predicate_for(bytecode::Relation relation) {
    using llvm::CmpInst;
    constexpr CmpInst::Predicate predicates[] = {CmpInst::ICMP_EQ,  CmpInst::ICMP_NE,
                                                 CmpInst::ICMP_SLT, CmpInst::ICMP_SGE,
                                                 CmpInst::ICMP_SGT, CmpInst::ICMP_SLE};
    return predicates[static_cast<int>(relation)];
}

class FunctionBuilder {
public:
    FunctionBuilder(ModuleBuilder& module, std::uint32_t method, const bytecode::Flow& flow)
        : module_(module), ir_(module.ir()), method_(module.program().methods[method]), flow_(flow),
          function_(module.function(method)), frame_(module, method, flow) {}

    void build() {
        for (std::uint32_t slot = 0; slot < method_.parameters.size(); ++slot) {
            frame_.store(slot, function_->getArg(slot));
            function_->getArg(slot)->setName(frame_.name_of(slot) + ".argument");
        }
        if (module_.counts_depth()) {
            room_ = function_->getArg(static_cast<unsigned>(method_.parameters.size()));
            room_->setName("calls.left");
        }

        create_blocks();
        for (block_ = 0; block_ < blocks_.size(); ++block_) {
            if (flow_.blocks[block_].is_reached) {
                build_block(flow_.blocks[block_]);
            }
        }

        frame_.finish();
        ir_.SetInsertPoint(&function_->getEntryBlock());
        ir_.CreateBr(blocks_.front());
    }

private:
    /// Each is named after the line on which it starts.
    void create_blocks() {
        for (const bytecode::Block& block : flow_.blocks) {
            const std::string name = "line" + std::to_string(method_.code[block.first].line) + "." +
                                     std::to_string(blocks_.size());
            blocks_.push_back(block.is_reached
                                  ? llvm::BasicBlock::Create(ir_.getContext(), name, function_)
                                  : nullptr);
        }
    }

    void build_block(const bytecode::Block& block) {
        ir_.SetInsertPoint(blocks_[block_]);
        frame_.enter(block);

        for (at_ = block.first; at_ < block.end; ++at_) {
            const Instruction& instruction = method_.code[at_];
            if (is_switch(instruction.opcode)) {
                build_switch(bytecode::Switch(instruction));
                return;
            }
            if (frame_.needs_roots(instruction)) {
                frame_.show_roots();
            }
            build(instruction);
        }

        const Opcode last = method_.code[block.end - 1].opcode;
        if (!is_jump(last) && !is_return(last)) {
            frame_.spill();
            ir_.CreateBr(blocks_[block_ + 1]);
        }
    }

    void build(const Instruction& instruction) {
        const Opcode opcode = instruction.opcode;
        if (is_jump(opcode)) {
            build_jump(instruction);
        } else if (is_return(opcode)) {
            Value* result = opcode == Opcode::return_void ? nullptr : narrowed(frame_.pop());
            frame_.leave(result);
            result == nullptr ? ir_.CreateRetVoid() : ir_.CreateRet(result);
        } else if (const bytecode::External* member = external_of(module_.program(), instruction)) {
            Value* result = lower_external(module_, instruction, pop_all(member->pops.size()));
            if (member->pushes != Type::none) {
                frame_.push(result);
            }
        } else if (info(opcode).operand != bytecode::Operand::none) {
            build_with_operand(instruction);
        } else {
            build_from_table(instruction);
        }
    }

    void build_jump(const Instruction& jump) {
        if (jump.opcode == Opcode::go_to) {
            frame_.spill();
            ir_.CreateBr(target_of(jump));
            return;
        }

        const auto pop_compared = [&] {
            Value* value = frame_.pop();
            return compares_references(jump.opcode) ? ir_.CreateExtractValue(value, 0) : value;
        };
        Value* right = compares_two(jump.opcode) ? pop_compared() : nullptr;
        Value* left = pop_compared();
        if (right == nullptr) {
            right = llvm::Constant::getNullValue(left->getType());
        }

        frame_.spill();
        ir_.CreateCondBr(ir_.CreateICmp(predicate_for(relation_of(jump.opcode)), left, right),
                         target_of(jump), blocks_[block_ + 1]);
    }

    void build_switch(const bytecode::Switch& table) {
        Value* value = frame_.pop();
        frame_.spill();

        llvm::SwitchInst* lowered = ir_.CreateSwitch(value, target_of(table.default_jump()));
        for (std::size_t i = 0; i < table.case_count(); ++i) {
            lowered->addCase(integer(table.key(i)), target_of(table.jump(i)));
        }
    }

    void build_with_operand(const Instruction& instruction) {
        const auto index = static_cast<std::uint32_t>(instruction.operand);
        switch (instruction.opcode) {
        case Opcode::iconst:
            return frame_.push(integer(instruction.operand));
        case Opcode::fconst:
            return frame_.push(module_.number(Type::floating, instruction.operand));
        case Opcode::ldc_string:
            return frame_.push(module_.string(index));
        case Opcode::iload:
            return frame_.push(frame_.load(index, Type::integer));
        case Opcode::fload:
            return frame_.push(frame_.load(index, Type::floating));
        case Opcode::aload:
            return frame_.push(frame_.load(index, Type::object));
        case Opcode::istore:
        case Opcode::fstore:
        case Opcode::astore:
            return frame_.store(index, frame_.pop());
        case Opcode::iinc:
            return frame_.store(index, ir_.CreateAdd(frame_.load(index, Type::integer),
                                                     integer(instruction.increment)));
        case Opcode::getstatic:
            return frame_.push(
                ir_.CreateLoad(module_.field(index)->getValueType(), module_.field(index)));
        case Opcode::putstatic:
            ir_.CreateStore(narrowed(frame_.pop()), module_.field(index));
            return;
        case Opcode::newarray_of:
            return frame_.push(new_array(static_cast<Type>(index), frame_.pop()));
        case Opcode::multianewarray:
            return frame_.push(new_arrays(instruction));
        case Opcode::checkcast:
            return frame_.push(
                module_.call("cast", {frame_.pop(), integer(instruction.operand), place()}));
        default:
            return build_call(index);
        }
    }

    void build_call(std::size_t index) {
        const bytecode::Method& callee = module_.program().methods[index];
        std::vector<Value*> arguments = pop_all(callee.parameters.size());
        if (module_.checks_stack_for(index)) {
            module_.call("check_stack", {room_, place()});
        }
        if (room_ != nullptr) {
            arguments.push_back(module_.call("deeper", {room_, place()}));
        }

        Value* result = ir_.CreateCall(module_.function(index), arguments);
        if (callee.result != Type::none) {
            frame_.push(result);
        }
    }

    /// For an instruction that takes only from the stack, as its row says.
    void build_from_table(const Instruction& instruction) {
        const bytecode::OpcodeInfo& row = info(instruction.opcode);
        const std::vector<Value*> taken = pop_all(row.pops.size());

        if (is_shuffle(row.opcode)) {
            for (const char letter : row.pushes) {
                frame_.push(taken[static_cast<std::size_t>(letter - 'a')]);
            }
        } else if (is_binary(row.opcode) || is_float_binary(row.opcode)) {
            frame_.push(lower_binary(module_, instruction, taken[0], taken[1]));
        } else if (is_unary(row.opcode) || is_float_unary(row.opcode)) {
            frame_.push(lower_unary(module_, row.opcode, taken[0]));
        } else if (!row.pushes.empty()) {
            frame_.push(result_of(row.opcode, taken));
        } else {
            build_effect(row.opcode, taken);
        }
    }

    Value* result_of(Opcode opcode, const std::vector<Value*>& taken) {
        switch (opcode) {
        case Opcode::aconst_null:
            return llvm::Constant::getNullValue(module_.type_of(Type::null));
        case Opcode::read_int:
            return module_.call("read_int", place());
        case Opcode::newarray:
            return new_array(Type::int_array, taken[0]);
        case Opcode::arraylength:
            module_.check_not_null(taken[0], line(), bytecode::failure::null_array);
            return ir_.CreateExtractValue(taken[0], 1);
        case Opcode::aaload:
            return module_.call("load_reference", {taken[0], taken[1], place()});
        case Opcode::faload:
            return ir_.CreateBitCast(ir_.CreateLoad(ir_.getInt32Ty(), element(taken)),
                                     ir_.getFloatTy());
        default: // iaload, baload, caload and saload
            return ir_.CreateLoad(ir_.getInt32Ty(), element(taken));
        }
    }

    void build_effect(Opcode opcode, const std::vector<Value*>& taken) {
        switch (opcode) {
        case Opcode::nop:
            break;
        case Opcode::halt:
            module_.call_halt();
            break;
        case Opcode::print_string:
            module_.check_not_null(
                taken[0], line(),
                fmt::format(fmt::runtime(bytecode::failure::null_argument), info(opcode).name));
            module_.call("print_string", taken);
            break;
        case Opcode::print_int:
        case Opcode::put_char:
            module_.call(info(opcode).name, taken);
            break;
        case Opcode::aastore:
            module_.call("store_reference", {taken[0], taken[1], taken[2], place()});
            break;
        default: // iastore, fastore, bastore, castore and sastore
            Value* bits = ir_.CreateBitCast(narrowed(taken[2]), ir_.getInt32Ty());
            ir_.CreateStore(bits, element(taken));
        }
    }

    /// As in the interpreters, every number in an array takes 32 bits.
    Value* element(const std::vector<Value*>& taken) {
        return module_.call("element", {taken[0], taken[1], place()});
    }

    Value* new_array(Type type, Value* length) {
        return module_.call("newarray", {integer(static_cast<int>(type)), length, place()});
    }

    Value* new_arrays(const Instruction& instruction) {
        std::vector<Value*> arguments = pop_all(static_cast<std::size_t>(instruction.increment));
        arguments.resize(bytecode::max_dimensions, integer(0));
        arguments.insert(arguments.end(),
                         {integer(instruction.increment), integer(instruction.operand), place()});
        return module_.call("multianewarray", arguments);
    }

    /// What is left of a value in the field, element or result that the instruction puts it into.
    Value* narrowed(Value* value) {
        const Instruction& instruction = method_.code[at_];
        const Type array =
            instruction.opcode == Opcode::bastore ? flow_.operand_type(at_, 2) : Type::none;
        return lower_narrowing(
            ir_, destination_type(module_.program(), method_, instruction, array), value);
    }

    /// The top of the stack comes last.
    std::vector<Value*> pop_all(std::size_t count) {
        std::vector<Value*> values(count);
        for (std::size_t i = count; i > 0; --i) {
            values[i - 1] = frame_.pop();
        }
        return values;
    }

    llvm::BasicBlock* target_of(const Instruction& jump) { return blocks_[flow_.target_of(jump)]; }

    llvm::ConstantInt* integer(std::int32_t value) {
        return ir_.getInt32(static_cast<std::uint32_t>(value));
    }

    std::uint32_t line() const { return method_.code[at_].line; }
    Value* place() { return module_.place(line()); }

    ModuleBuilder& module_;
    llvm::IRBuilder<>& ir_;
    const bytecode::Method& method_;
    const bytecode::Flow& flow_;
    llvm::Function* function_;
    Frame frame_;

    Value* room_ = nullptr;
    std::vector<llvm::BasicBlock*> blocks_;
    std::size_t block_ = 0;
    std::uint32_t at_ = 0;
};

} // namespace

void build_function(ModuleBuilder& module, std::uint32_t method, const bytecode::Flow& flow) {
    llvm::IRBuilder<>& ir = module.ir();
    ir.SetInsertPoint(
        llvm::BasicBlock::Create(ir.getContext(), "method.entry", module.function(method)));
    FunctionBuilder(module, method, flow).build();
}

} // namespace sdtc::native
