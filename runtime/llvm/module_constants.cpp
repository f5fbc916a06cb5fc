// The constants of a module: those of the program, and those that the support routines declare.
#include "sdtc/runtime/bytecode/utf16.hpp"
#include "sdtc/runtime/llvm/module_builder.hpp"

#include <algorithm>

namespace sdtc::native {
namespace {

using bytecode::Type;

// The support routines compute with the numbers of types.
static_assert(static_cast<int>(Type::null) == 7 && static_cast<int>(Type::object) == 8 &&
              static_cast<int>(Type::string) == 9 && static_cast<int>(Type::scanner) == 12);
static_assert(bytecode::dimension_step == 32 && bytecode::max_dimensions == 4);

// What an object counts for beside its elements is also the room for its %imp.header.
static_assert(bytecode::object_header_bytes == 32);

std::string for_printf(std::string_view cause, std::string_view conversion) {
    std::string format;
    for (std::size_t hole = cause.find("{}"); !cause.empty(); hole = cause.find("{}")) {
        for (const char byte : cause.substr(0, hole)) {
            format.append(byte == '%' ? 2 : 1, byte);
        }
        if (hole == std::string_view::npos) {
            break;
        }
        format += conversion;
        cause.remove_prefix(hole + 2);
    }
    return format;
}

} // namespace

void ModuleBuilder::define_support_texts() {
    namespace failure = bytecode::failure;
    const std::pair<const char*, std::string> texts[] = {
        {"division_by_zero", for_printf(failure::division_by_zero, "%d")},
        {"remainder_by_zero", for_printf(failure::remainder_by_zero, "%d")},
        {"index_out_of_range", for_printf(failure::index_out_of_range, "%d")},
        {"negative_size", for_printf(failure::negative_size, "%d")},
        {"out_of_memory", for_printf(failure::out_of_memory, "%d")},
        {"too_deep", for_printf(failure::too_deep, "%d")},
        {"no_integer", for_printf(failure::no_integer, "")},
        {"no_word", for_printf(failure::no_word, "")},
        {"word_too_long", for_printf(failure::word_too_long, "%d")},
        {"not_an_integer", for_printf(failure::not_an_integer, "%s")},
        {"integer_too_large", for_printf(failure::integer_too_large, "%s")},
        {"null_array", for_printf(failure::null_array, "")},
        {"wrong_element", for_printf(failure::wrong_element, "%s")},
        {"wrong_cast", for_printf(failure::wrong_cast, "%s")},
        {"no_float", for_printf(failure::no_float, "")},
        {"no_boolean", for_printf(failure::no_boolean, "")},
        {"not_a_float", for_printf(failure::not_a_float, "%s")},
        {"not_a_boolean", for_printf(failure::not_a_boolean, "%s")},
        {"input_closed", for_printf(failure::input_closed, "")},
        {"object_format", "%s@%x"},
        {"numeral_format", "%0192.151f"},
        {"plain_format", "%.*s.%.*s"},
        {"exponent_format", "%.*s.%.*sE%d"},
        {"power_format", "1e%d"},
        {"nan_name", "NaN"},
        {"infinity_name", "Infinity"},
        {"zero_name", "0.0"},
        {"zero_digit", "0"},
        {"decimal_signs", "0123456789+-.eE"},
        {"text_format", "%s"},
        {"int_format", "%d"},
        {"cannot_write", "error: cannot write standard output"},
        {"cannot_read", "error: cannot read standard input"},
        {"cannot_start", "error: cannot make a stack for the program"},
    };
    for (const auto& [name, text] : texts) {
        support_global(name)->replaceAllUsesWith(c_string(text, llvm::Twine("imp.text.") + name));
    }
}

void ModuleBuilder::define_support_values() {
    const std::pair<const char*, std::uint64_t> numbers[] = {
        {"max_heap_bytes", bytecode::max_heap_bytes},
        {"object_header_bytes", bytecode::object_header_bytes},
        {"max_word_bytes", bytecode::max_word_bytes},
        {"max_word_bytes_shown", bytecode::max_word_bytes_shown},
    };
    for (const auto& [name, number] : numbers) {
        define_constant(name, ir_.getInt64(number));
    }
    define_constant("depth_limit", ir_.getInt32(budget_.depth_limit));
    define_constant("has_null", ir_.getInt1(heap_.has_null));

    define_constant("out", constant_object(Type::print_stream, "", "imp.out_object"));
    define_constant("in", constant_object(Type::input_stream, "", "imp.in_object"));
    define_constant("true", string_ref("true"));
    define_constant("false", string_ref("false"));
    define_constant("null", string_ref("null"));

    llvm::Type* word_type = llvm::ArrayType::get(ir_.getInt8Ty(), bytecode::max_word_bytes + 1);
    support_global("word")->replaceAllUsesWith(
        address_of(add_variable(llvm::Constant::getNullValue(word_type), "imp.word_buffer")));
}

void ModuleBuilder::define_type_names() {
    std::vector<llvm::Constant*> words;
    std::vector<llvm::Constant*> classes;
    llvm::Constant* no_name = llvm::Constant::getNullValue(ref_type_->getElementType(0));

    for (std::size_t number = 0; number < bytecode::type_count; ++number) {
        const auto type = static_cast<Type>(number);
        std::string name(class_name_of(type));
        std::ranges::replace(name, '/', '.');

        const bool is_named = is_reference(type) && !name.empty();
        words.push_back(is_named ? c_string(type_in_words(type), "imp.words") : no_name);
        classes.push_back(is_named ? c_string(name, "imp.class") : no_name);
    }

    llvm::ArrayType* table = llvm::ArrayType::get(no_name->getType(), bytecode::type_count);
    define_constant("types_in_words", llvm::ConstantArray::get(table, words));
    define_constant("class_names", llvm::ConstantArray::get(table, classes));
}

void ModuleBuilder::define_constant(std::string_view name, llvm::Constant* value) {
    support_global(name)->setInitializer(value);
    support_global(name)->setLinkage(llvm::GlobalValue::InternalLinkage);
}

llvm::Constant* ModuleBuilder::initial_value_of(const bytecode::Field& field) {
    if (!is_reference(field.type)) {
        return number(field.type, field.initial_value);
    }
    return field.initial_string ? string(*field.initial_string)
                                : llvm::Constant::getNullValue(ref_type_);
}

llvm::Constant* ModuleBuilder::number(Type type, std::int32_t bits) {
    return llvm::ConstantExpr::getBitCast(ir_.getInt32(static_cast<std::uint32_t>(bits)),
                                          type_of(type));
}

llvm::Constant* ModuleBuilder::string(std::size_t index) {
    if (strings_.at(index) == nullptr) {
        // The support routines take a string to be well formed, but for lone surrogates.
        strings_[index] =
            string_ref(bytecode::from_utf16(bytecode::to_utf16(program_.strings[index])));
    }
    return strings_[index];
}

llvm::Constant* ModuleBuilder::place(std::uint32_t line) {
    llvm::Constant*& known = places_[line];
    if (known == nullptr) {
        const MessageFrame frame = settings_.frame_for_line(line);
        known = c_string(frame.before + '\0' + frame.after, "line." + llvm::Twine(line));
    }
    return known;
}

llvm::Constant* ModuleBuilder::cause_text(std::string_view cause) {
    llvm::Constant*& known = causes_[std::string(cause)];
    if (known == nullptr) {
        known = c_string(for_printf(cause, "{}"), "cause");
    }
    return known;
}

llvm::Constant* ModuleBuilder::address_of(llvm::GlobalVariable* variable) {
    return llvm::ConstantExpr::getPointerCast(variable, ref_type_->getElementType(0));
}

llvm::Constant* ModuleBuilder::c_string(std::string_view text, const llvm::Twine& name) {
    llvm::GlobalVariable* variable =
        add_variable(llvm::ConstantDataArray::getString(ir_.getContext(), text), name);
    variable->setConstant(true);
    return address_of(variable);
}

/// Equal constants are one object, as `if_acmpeq` can tell.
llvm::Constant* ModuleBuilder::string_ref(std::string_view text) {
    llvm::Constant*& known = strings_by_text_[std::string(text)];
    if (known == nullptr) {
        known = constant_object(Type::string, text, "string");
    }
    return known;
}

/// It has a header like any object, in which it is marked for good.
llvm::Constant* ModuleBuilder::constant_object(Type type, std::string_view bytes,
                                               const llvm::Twine& name) {
    llvm::StructType* header_type = support_type("header");
    llvm::Constant* length = ir_.getInt32(static_cast<std::uint32_t>(bytes.size()));
    llvm::Constant* no_object = llvm::Constant::getNullValue(header_type->getElementType(0));
    llvm::Constant* header = llvm::ConstantStruct::get(
        header_type, {no_object, no_object, length, ir_.getInt32(static_cast<std::uint32_t>(type)),
                      ir_.getInt32(0), ir_.getInt8(1), ir_.getInt8(1)});

    llvm::GlobalVariable* variable =
        add_variable(llvm::ConstantStruct::getAnon(
                         {header, llvm::ConstantDataArray::getString(ir_.getContext(), bytes)}),
                     name);
    variable->setConstant(true);

    llvm::Constant* indexes[] = {ir_.getInt32(0), ir_.getInt32(1), ir_.getInt32(0)};
    llvm::Constant* contents =
        llvm::ConstantExpr::getInBoundsGetElementPtr(variable->getValueType(), variable, indexes);
    return llvm::ConstantStruct::get(ref_type_, {contents, length});
}

} // namespace sdtc::native
