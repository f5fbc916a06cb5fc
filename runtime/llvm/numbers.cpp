// No operation is marked `nsw`, since an int wraps, and none has a fast-math flag, since each
// rounding of a float can be seen.
#include "sdtc/runtime/llvm/numbers.hpp"

namespace sdtc::native {
namespace {

using bytecode::Opcode;
using bytecode::Type;
using llvm::Value;

Value* lower_division(ModuleBuilder& module, const bytecode::Instruction& instruction,
                      Value* dividend, Value* divisor) {
    const bool wants_quotient = instruction.opcode == Opcode::idiv;
    const auto* constant = llvm::dyn_cast<llvm::ConstantInt>(divisor);
    if (constant == nullptr || constant->isZero() || constant->isMinusOne()) {
        return module.call(wants_quotient ? "divide" : "remainder",
                           {dividend, divisor, module.place(instruction.line)});
    }
    return wants_quotient ? module.ir().CreateSDiv(dividend, divisor)
                          : module.ir().CreateSRem(dividend, divisor);
}

/// An unordered comparison holds if an operand is NaN, and an ordered one does not.
Value* lower_float_comparison(llvm::IRBuilder<>& ir, bool is_nan_greater, Value* left,
                              Value* right) {
    Value* is_above =
        is_nan_greater ? ir.CreateFCmpUGT(left, right) : ir.CreateFCmpOGT(left, right);
    Value* is_below =
        is_nan_greater ? ir.CreateFCmpOLT(left, right) : ir.CreateFCmpULT(left, right);
    return ir.CreateSelect(is_above, ir.getInt32(1), ir.CreateSExt(is_below, ir.getInt32Ty()));
}

} // namespace

Value* lower_binary(ModuleBuilder& module, const bytecode::Instruction& instruction, Value* left,
                    Value* right) {
    llvm::IRBuilder<>& ir = module.ir();

    // A shift by 32 or more would be poison.
    const auto distance = [&] {
        return ir.CreateAnd(right, ir.getInt32(31));
    };

    switch (instruction.opcode) {
    case Opcode::iadd:
        return ir.CreateAdd(left, right);
    case Opcode::isub:
        return ir.CreateSub(left, right);
    case Opcode::imul:
        return ir.CreateMul(left, right);
    case Opcode::ishl:
        return ir.CreateShl(left, distance());
    case Opcode::ishr:
        return ir.CreateAShr(left, distance());
    case Opcode::iushr:
        return ir.CreateLShr(left, distance());
    case Opcode::iand:
        return ir.CreateAnd(left, right);
    case Opcode::ior:
        return ir.CreateOr(left, right);
    case Opcode::ixor:
        return ir.CreateXor(left, right);
    case Opcode::fadd:
        return ir.CreateFAdd(left, right);
    case Opcode::fsub:
        return ir.CreateFSub(left, right);
    case Opcode::fmul:
        return ir.CreateFMul(left, right);
    case Opcode::fdiv:
        return ir.CreateFDiv(left, right);
    case Opcode::frem:
        return ir.CreateFRem(left, right);
    case Opcode::fcmpl:
    case Opcode::fcmpg:
        return lower_float_comparison(ir, instruction.opcode == Opcode::fcmpg, left, right);
    default:
        return lower_division(module, instruction, left, right);
    }
}

Value* lower_unary(ModuleBuilder& module, Opcode opcode, Value* value) {
    llvm::IRBuilder<>& ir = module.ir();
    switch (opcode) {
    case Opcode::i2b:
        return lower_narrowing(ir, Type::byte, value);
    case Opcode::i2c:
        return lower_narrowing(ir, Type::character, value);
    case Opcode::i2s:
        return lower_narrowing(ir, Type::short_integer, value);
    case Opcode::fneg:
        return ir.CreateFNeg(value);
    case Opcode::i2f:
        return ir.CreateSIToFP(value, ir.getFloatTy());
    case Opcode::f2i:
        return module.call("truncate", value);
    default:
        return ir.CreateSub(ir.getInt32(0), value);
    }
}

Value* lower_narrowing(llvm::IRBuilder<>& ir, Type declared, Value* value) {
    switch (declared) {
    case Type::boolean:
        return ir.CreateAnd(value, ir.getInt32(1));
    case Type::character:
        return ir.CreateAnd(value, ir.getInt32(0xFFFF));
    case Type::byte:
        return ir.CreateSExt(ir.CreateTrunc(value, ir.getInt8Ty()), ir.getInt32Ty());
    case Type::short_integer:
        return ir.CreateSExt(ir.CreateTrunc(value, ir.getInt16Ty()), ir.getInt32Ty());
    default:
        return value;
    }
}

} // namespace sdtc::native
