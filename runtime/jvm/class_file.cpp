// Puts a class file together, in the layout of The Java Virtual Machine Specification, 4.1.
//
// The file begins with its constant pool, but what the pool holds is known only when all else has
// been written. So the methods are encoded first, with a hole wherever the index of a constant
// belongs. The holes are then filled in order, as a linker applies relocations, and the pool is put
// in front.
#include "sdtc/runtime/jvm/class_file.hpp"

#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/parallel.hpp"
#include "sdtc/runtime/jvm/encoding.hpp"
#include "sdtc/runtime/jvm/method_encoder.hpp"
#include "sdtc/runtime/jvm/stack_map.hpp"
#include "sdtc/runtime/jvm/support.hpp"

#include <fmt/core.h>

#include <array>
#include <map>

namespace sdtc::jvm {
namespace {

using bytecode::Program;

constexpr std::uint32_t magic = 0xCAFEBABE;
constexpr std::uint16_t java_8 = 52;

/// A JVM loads a class from one array of bytes. This also keeps each length in the file, and in
/// a jar, within its 32 bits.
constexpr std::uint64_t max_class_bytes = INT32_MAX;

constexpr std::uint16_t public_super = 0x0021;
constexpr std::uint16_t field_access = 0x0009;
constexpr std::uint16_t private_static = 0x000A;

std::vector<std::size_t> offsets_of(const SupportMethod& method) {
    std::vector<std::size_t> offsets = {0};
    for (const SupportStep& step : method.steps) {
        const bool has_two_more = step.member || step.target || !step.string.empty();
        offsets.push_back(offsets.back() + (has_two_more ? 3 : step.number ? 2 : 1));
    }
    return offsets;
}

std::uint64_t total_size(const std::vector<std::string>& parts) {
    std::uint64_t size = 0;
    for (const std::string& part : parts) {
        size += part.size();
    }
    return size;
}

class ClassWriter {
public:
    explicit ClassWriter(const Program& program)
        : program_(program), pool_(program.class_name), strings_(program.strings.size()),
          methods_(program.methods.size()), max_stacks_(program.methods.size()),
          method_at_fault_(program.entry) {}

    /// The class file, in parts that are to be joined.
    std::vector<std::string> write() {
        try {
            return write_parts();
        } catch (const PoolError& error) {
            refuse(program_, method_at_fault_, error.message);
        }
    }

    const std::vector<std::uint32_t>& max_stacks() const { return max_stacks_; }

private:
    std::vector<std::string> write_parts() {
        names_ = {pool_.utf8("Code"), pool_.utf8("LineNumberTable"), pool_.utf8("StackMapTable")};

        std::string head;
        put_u2(head, public_super);
        put_u2(head, pool_.class_named(program_.class_name));
        put_u2(head, pool_.class_named("java/lang/Object"));
        put_u2(head, 0); // no interfaces
        write_fields(head);

        std::vector<Fragment> fragments = encode_methods();
        const std::vector<SupportMethod> support = calls_.methods();
        put_count(head, program_.methods.size() + support.size(), "functions");

        std::string tail;
        for (const SupportMethod& method : support) {
            write_support_method(method, tail);
        }
        write_source_name(tail);

        std::string start;
        put_u4(start, magic);
        put_u4(start, java_8);
        pool_.write(start);

        std::vector<std::string> parts = {start + head};
        for (Fragment& fragment : fragments) {
            parts.push_back(std::move(fragment.bytes));
        }
        parts.push_back(std::move(tail));

        if (const std::uint64_t size = total_size(parts); size > max_class_bytes) {
            throw bytecode::ProgramError(
                fmt::format("a class file cannot take {} bytes: the limit is {}", size,
                            max_class_bytes),
                0);
        }
        return parts;
    }

    static void put_count(std::string& bytes, std::size_t count, std::string_view what) {
        if (count > max_members) {
            throw bytecode::ProgramError(
                fmt::format("a class file cannot hold {} {}: the limit is {}", count, what,
                            max_members),
                0);
        }
        put_u2(bytes, count);
    }

    void write_fields(std::string& bytes) {
        put_count(bytes, program_.fields.size(), "fields");
        for (const bytecode::Field& field : program_.fields) {
            put_u2(bytes, field_access);
            put_u2(bytes, pool_.utf8(field.name));
            put_u2(bytes, pool_.utf8(descriptor_of(field.type)));

            const bool has_value = !is_reference(field.type) || field.initial_string;
            put_u2(bytes, has_value ? 1 : 0);
            if (has_value) {
                const Attribute attribute(bytes, pool_.utf8("ConstantValue"));
                put_u2(bytes, initial_value_of(field));
            }
        }
    }

    std::uint16_t initial_value_of(const bytecode::Field& field) {
        if (field.initial_string) {
            return pool_.string(program_.strings.at(*field.initial_string));
        }
        return field.type == bytecode::Type::floating ? pool_.floating(field.initial_value)
                                                      : pool_.integer(field.initial_value);
    }

    std::vector<Fragment> encode_methods() {
        const std::vector<bytecode::Share> shares = share_out(program_);
        std::vector<Fragment> fragments(shares.size());

        bytecode::in_parallel(shares.size(), [&](std::size_t share) {
            // Threads that wrote to neighbours in `fragments` would contend for one cache line.
            Fragment fragment;
            MethodEncoder encoder(program_, names_, fragment);
            for (std::size_t method = shares[share].first; method < shares[share].end; ++method) {
                encoder.encode(method);
                max_stacks_[method] = encoder.stack_depth();
            }
            fragments[share] = std::move(fragment);
        });

        for (Fragment& fragment : fragments) {
            for (const Hole& hole : fragment.holes) {
                fill(hole, &fragment.bytes[hole.offset]);
            }
        }
        return fragments;
    }

    void fill(const Hole& hole, char* place) {
        switch (hole.kind) {
        case Hole::Kind::library:
            return fill_use({static_cast<bytecode::Opcode>(hole.value)}, place);
        case Hole::Kind::library_row:
            return fill_use({bytecode::Opcode::library, 0, hole.value}, place);
        case Hole::Kind::missing:
            return fill_use({bytecode::Opcode::missing, 0, hole.value}, place);
        default:
            return set_u2(place, constant_for(hole));
        }
    }

    /// The member decides the instruction's own byte too, which is the one before the hole.
    void fill_use(const bytecode::Instruction& instruction, char* place) {
        const auto [known, is_new] = uses_.try_emplace({instruction.opcode, instruction.operand});
        if (is_new) {
            const LibraryUse use = calls_.use_of(instruction).value();
            known->second = {use.access, pool_.member(use.member)};
        }
        place[-1] = static_cast<char>(known->second.first);
        set_u2(place, known->second.second);
    }

    std::uint16_t constant_for(const Hole& hole) {
        const auto index = static_cast<std::size_t>(hole.value);

        // A cache: the pool also finds a constant that it has, but must encode it to look it up.
        const auto remember = [](std::uint16_t& known, const auto& add) {
            return known != 0 ? known : known = add();
        };

        switch (hole.kind) {
        case Hole::Kind::integer:
            return remember(integers_[hole.value], [&] { return pool_.integer(hole.value); });
        case Hole::Kind::string:
            return remember(strings_[index], [&] { return pool_.string(program_.strings[index]); });
        case Hole::Kind::method:
            return remember(methods_[index], [&] {
                const bytecode::Method& method = program_.methods[index];
                return pool_.member({"", method.name, descriptor_of(method)});
            });
        case Hole::Kind::floating:
            return pool_.floating(hole.value);
        case Hole::Kind::field:
            return pool_.member(
                {"", program_.fields[index].name, descriptor_of(program_.fields[index].type)});
        case Hole::Kind::type:
            return remember(types_[index], [&] {
                return pool_.class_of(descriptor_of(static_cast<bytecode::Type>(index)));
            });
        case Hole::Kind::name:
            method_at_fault_ = index;
            return pool_.utf8(program_.methods[index].name);
        default:
            return pool_.utf8(descriptor_of(program_.methods[index]));
        }
    }

    void write_support_method(const SupportMethod& method, std::string& bytes) {
        put_u2(bytes, private_static);
        put_u2(bytes, pool_.utf8(method.member.name));
        put_u2(bytes, pool_.utf8(method.member.descriptor));
        put_u2(bytes, 1);

        const Attribute attribute(bytes, names_.code);
        const std::vector<std::size_t> offsets = offsets_of(method);
        put_u2(bytes, method.max_stack);
        put_u2(bytes, method.max_locals);
        put_u4(bytes, offsets.back());

        std::vector<std::size_t> frame_offsets;
        for (std::size_t i = 0; i < method.steps.size(); ++i) {
            const SupportStep& step = method.steps[i];
            put_u1(bytes, step.byte);
            if (step.member) {
                put_u2(bytes, pool_.member(*step.member));
            } else if (step.number) {
                put_u1(bytes, *step.number);
            } else if (step.target) {
                put_u2(bytes, offsets[*step.target] - offsets[i]);
            } else if (!step.string.empty()) {
                put_u2(bytes, pool_.string(step.string));
            }

            if (method.is_jump_target(i)) {
                frame_offsets.push_back(offsets[i]);
            }
        }

        put_u2(bytes, 0); // no exception handlers
        put_u2(bytes, frame_offsets.empty() ? 0 : 1);
        if (!frame_offsets.empty()) {
            write_support_frames(method, frame_offsets, bytes);
        }
    }

    void write_support_frames(const SupportMethod& method, const std::vector<std::size_t>& offsets,
                              std::string& bytes) {
        const Attribute attribute(bytes, names_.stack_map);
        put_u2(bytes, offsets.size());

        std::size_t next_offset = 0;
        for (const std::size_t offset : offsets) {
            put_u1(bytes, full_frame);
            put_u2(bytes, offset - next_offset);
            next_offset = offset + 1;

            put_u2(bytes, method.locals.size());
            for (const std::string_view descriptor : method.locals) {
                put_u1(bytes, descriptor == "I" ? integer_item : object_item);
                if (descriptor != "I") {
                    put_u2(bytes, pool_.class_of(descriptor));
                }
            }
            put_u2(bytes, 0); // an empty stack
        }
    }

    void write_source_name(std::string& bytes) {
        put_u2(bytes, program_.source_name.empty() ? 0 : 1);
        if (!program_.source_name.empty()) {
            const Attribute attribute(bytes, pool_.utf8("SourceFile"));
            put_u2(bytes, pool_.utf8(file_name(program_.source_name)));
        }
    }

    const Program& program_;
    ConstantPool pool_;
    AttributeNames names_;
    SupportCalls calls_{program_};

    // Indices into the pool, or 0.
    std::unordered_map<std::int32_t, std::uint16_t> integers_;
    std::vector<std::uint16_t> strings_;
    std::vector<std::uint16_t> methods_;
    std::map<std::pair<bytecode::Opcode, std::int32_t>, std::pair<bytecode::Access, std::uint16_t>>
        uses_;
    std::array<std::uint16_t, bytecode::type_count> types_{};

    std::vector<std::uint32_t> max_stacks_;
    std::size_t method_at_fault_;
};

} // namespace

std::string write_class(const Program& program) {
    const std::vector<std::string> parts = ClassWriter(program).write();

    std::string bytes;
    bytes.reserve(static_cast<std::size_t>(total_size(parts)));
    for (const std::string& part : parts) {
        bytes += part;
    }
    return bytes;
}

std::vector<std::uint32_t> check_class(const Program& program) {
    ClassWriter writer(program);
    writer.write();
    return writer.max_stacks();
}

} // namespace sdtc::jvm
