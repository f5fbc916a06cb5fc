// The Jasmin text of a class, a stretch at a time. It is five times as long as the program's
// source, so it is never held whole.
#pragma once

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

    /// Empty at the end. The text lasts until the next call, and meanwhile another thread prepares
    /// the stretch after it.
    std::string_view next_stretch();

private:
    static constexpr std::size_t stretch_bytes = std::size_t{1} << 20U;

    void write_stretch();
    void write_header();

    std::optional<bytecode::Program> respelt_;
    const bytecode::Program& program_;
    std::vector<std::uint32_t> max_stacks_;
    MethodWriter methods_;

    std::size_t next_method_ = 0;
    bool has_ended_ = false;

    TextBuffer given_;
    TextBuffer coming_;

    /// It comes last, so that it has ended before the other members do.
    std::unique_ptr<os::Thread> thread_;
};

} // namespace sdtc::jasmin
