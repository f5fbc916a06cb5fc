// A class is its header, its fields, its methods, and then the support methods that those call.
#include "sdtc/translator/jasmin/class_text.hpp"

#include "sdtc/runtime/bytecode/parallel.hpp"
#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/jvm/encoding.hpp"
#include "sdtc/translator/jasmin/respelling.hpp"
#include "sdtc/translator/jasmin/words.hpp"
#include "sdtc/translator/jasmin/writer.hpp"

#include <fmt/core.h>

namespace sdtc::jasmin {

ClassText::ClassText(const bytecode::Program& program, std::vector<std::uint32_t> max_stacks)
    : respelt_(with_names_for_jasmin(program)), program_(respelt_ ? *respelt_ : program),
      max_stacks_(std::move(max_stacks)), methods_(program_) {
    if (max_stacks_.empty()) {
        max_stacks_.resize(program_.methods.size());
        for_each_method(program_, [this](std::size_t i) {
            max_stacks_[i] = verify(program_, program_.methods[i]).max_stack;
        });
    }
    write_header();
}

void ClassText::write_header() {
    if (!program_.source_name.empty()) {
        coming_.add(
            fmt::format(".source {}\n", as_jasmin_word(jvm::file_name(program_.source_name))));
    }
    coming_.add(fmt::format(".class public {}\n.super java/lang/Object\n", program_.class_name));

    for (const bytecode::Field& field : program_.fields) {
        coming_.add(field_text(program_, field) + "\n");
    }
}

std::string_view ClassText::next_stretch() {
    if (thread_) {
        std::exchange(thread_, nullptr)->join();
    } else {
        write_stretch();
    }

    std::swap(given_, coming_);
    coming_.clear();
    if (!has_ended_ && os::processor_count() > 1) {
        thread_ = os::Thread::start([this] { write_stretch(); });
    }
    return given_.text();
}

void ClassText::write_stretch() {
    for (; next_method_ < program_.methods.size(); ++next_method_) {
        if (coming_.text().size() >= stretch_bytes) {
            return;
        }
        methods_.write(next_method_, max_stacks_[next_method_], coming_);
    }

    if (!std::exchange(has_ended_, true)) {
        for (const jvm::SupportMethod& method : methods_.calls().methods()) {
            coming_.add("\n" + support_method_text(method, program_.class_name));
        }
    }
}

} // namespace sdtc::jasmin
