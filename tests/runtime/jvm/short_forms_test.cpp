#include "sdtc/runtime/jvm/short_forms.hpp"

#include <gtest/gtest.h>

namespace sdtc::testing {
namespace {

TEST(ShortForms, EachOperandHasTheFormOfItsClass) {
    for (const bytecode::Opcode opcode : {bytecode::Opcode::iconst, bytecode::Opcode::astore}) {
        const auto& by_class = jvm::short_forms[static_cast<std::size_t>(opcode)];

        for (std::int32_t operand = -300; operand < 70'000; ++operand) {
            const jvm::ShortForm expected = jvm::short_form(info(opcode), operand);
            const jvm::ShortForm found = by_class[jvm::class_of(operand)];
            ASSERT_EQ(found.size, expected.size) << operand;
            ASSERT_EQ(found.byte, expected.byte) << operand;
        }
    }
}

} // namespace
} // namespace sdtc::testing
