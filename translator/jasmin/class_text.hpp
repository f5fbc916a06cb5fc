// The Jasmin text of a class, a stretch at a time. It is five times as long as the program's
// source, so it is never held whole.
#pragma once

#include "sdtc/runtime/bytecode/parallel.hpp"
#include "sdtc/system/system.hpp"
#include "sdtc/translator/jasmin/method_writer.hpp"

namespace sdtc::jasmin {

class ClassText {
public:
    /// `max_stacks` has the depth of each method's stack, as the verifier finds it. If it is empty
    /// the methods are verified here, which may throw a VerifyError.
    ClassText(const bytecode::Program& program, std::vector<std::uint32_t> max_stacks);

    ClassText(const ClassText&) = delete;
    ClassText& operator=(const ClassText&) = delete;

    /// Empty at the end. The text lasts until the next call, and meanwhile other threads prepare
    /// the stretches after it.
    std::string_view next_stretch();

private:
    /// About a megabyte of text.
    static constexpr std::size_t stretch_instructions = 50'000;

    /// The workers take the stretches of methods in turn. No two share a line of the cache.
    struct alignas(64) Worker {
        MethodWriter writer;
        bytecode::Share methods;
        TextBuffer text;

        /// It comes last, so that it has ended before the other members do.
        std::unique_ptr<os::Thread> thread;
    };

    void start(Worker& worker);
    void write_methods(Worker& worker) const;
    void write_header();
    void write_support_methods();

    std::optional<bytecode::Program> respelt_;
    const bytecode::Program& program_;
    std::vector<std::uint32_t> max_stacks_;

    std::size_t next_method_ = 0;
    std::size_t turn_ = 0;
    bool has_ended_ = false;

    TextBuffer given_;
    std::array<Worker, 2> workers_{{{MethodWriter(program_)}, {MethodWriter(program_)}}};
};

} // namespace sdtc::jasmin
