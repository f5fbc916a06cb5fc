// A class is its header, its fields, its methods, and then the support methods that those call.
#include "sdtc/translator/jasmin/class_text.hpp"

#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/jvm/encoding.hpp"
#include "sdtc/translator/jasmin/respelling.hpp"
#include "sdtc/translator/jasmin/words.hpp"
#include "sdtc/translator/jasmin/writer.hpp"

#include <fmt/core.h>

namespace sdtc::jasmin {

ClassText::ClassText(const bytecode::Program& program, std::vector<std::uint32_t> max_stacks)
    : respelt_(with_names_for_jasmin(program)), program_(respelt_ ? *respelt_ : program),
      max_stacks_(std::move(max_stacks)) {
    if (max_stacks_.empty()) {
        max_stacks_.resize(program_.methods.size());
        for_each_method(program_, [this](std::size_t i) {
            max_stacks_[i] = verify(program_, program_.methods[i]).max_stack;
        });
    }

    for (Worker& worker : workers_) {
        start(worker);
    }
}

void ClassText::write_header() {
    if (!program_.source_name.empty()) {
        given_.add(
            fmt::format(".source {}\n", as_jasmin_word(jvm::file_name(program_.source_name))));
    }
    given_.add(fmt::format(".class public {}\n.super java/lang/Object\n", program_.class_name));

    for (const bytecode::Field& field : program_.fields) {
        given_.add(field_text(program_, field) + "\n");
    }
}

void ClassText::start(Worker& worker) {
    const std::size_t first = next_method_;
    std::size_t size = 0;
    for (; next_method_ < program_.methods.size() && size < stretch_instructions; ++next_method_) {
        size += program_.methods[next_method_].code.size();
    }

    worker.methods = {first, next_method_};
    if (size >= stretch_instructions && os::processor_count() > 1) {
        worker.thread = os::Thread::start([this, &worker] { write_methods(worker); });
    }
}

void ClassText::write_methods(Worker& worker) const {
    for (std::size_t method = worker.methods.first; method < worker.methods.end; ++method) {
        worker.writer.write(method, max_stacks_[method], worker.text);
    }
}

void ClassText::write_support_methods() {
    jvm::OpcodeSet called;
    for (const Worker& worker : workers_) {
        called |= worker.writer.calls().opcodes();
    }
    for (const jvm::SupportMethod& method : jvm::support_methods_for(called)) {
        given_.add("\n" + support_method_text(method, program_.class_name));
    }
}

std::string_view ClassText::next_stretch() {
    given_.clear();
    if (turn_++ == 0) {
        write_header();
        return given_.text();
    }

    Worker& worker = workers_[turn_ % workers_.size()];
    if (worker.methods.first < worker.methods.end) {
        worker.thread ? std::exchange(worker.thread, nullptr)->join() : write_methods(worker);
        std::swap(given_, worker.text); // The worker gets the buffer that was just cleared.
        start(worker);
    } else if (!std::exchange(has_ended_, true)) {
        write_support_methods();
    }
    return given_.text();
}

} // namespace sdtc::jasmin
