// A switch is the one instruction that takes several lines:
//
//     tableswitch 0 1         lookupswitch
//         Zero                    -1 : Minus
//         One                     10 : Ten
//         default : Other         default : Other
#include "sdtc/translator/jasmin/switch_reader.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::jasmin {
namespace {

using bytecode::Opcode;

bool may_be_case(const Line& line) {
    return !line.words.front().starts_with('.') &&
           std::ranges::none_of(line.words, [](std::string_view word) {
               return is_one_of(word, {"tableswitch", "lookupswitch"});
           });
}

/// The last of them is the default.
std::vector<Line> take_case_lines(std::string_view mnemonic, LineScanner& lines) {
    std::vector<Line> taken;
    LineScanner ahead = lines;
    for (Line line; ahead.next(line) && may_be_case(line);) {
        taken.push_back(line);
        if (line.words.front() == "default") {
            lines = ahead;
            return taken;
        }
    }
    throw WordError{mnemonic, "this switch does not end in a line such as 'default : Other'"};
}

void expect_colon(Words& words) {
    if (!words.accept(":")) {
        throw WordError{words.last(), "expected ':' and a label after this"};
    }
}

SpeltCase read_target(std::int32_t key, Words& words, const Line& line) {
    const SpeltCase entry{key, words.take("a label"), line.number};
    words.expect_end();
    return entry;
}

std::vector<SpeltCase> read_table(Words& head, std::span<const Line> lines) {
    const std::int32_t low = head.take_number("the first key", INT32_MIN, INT32_MAX);
    const std::int64_t high = std::int64_t{low} + std::ssize(lines) - 1;
    if (lines.empty() || high > INT32_MAX) {
        throw WordError{head.last(), lines.empty() ? "a tableswitch needs at least one case"
                                                   : "from here the keys go past the greatest int"};
    }

    // To Jasmin, a last key of -1 is the same as none.
    const std::int32_t written =
        head.at_end() ? -1 : head.take_number("the last key", INT32_MIN, INT32_MAX);
    if (written != -1 && written != high) {
        throw WordError{head.last(), fmt::format("from {}, with {}, the last key is {}", low,
                                                 count_of(lines.size(), "case"), high)};
    }

    std::vector<SpeltCase> cases;
    cases.reserve(lines.size());
    for (const Line& line : lines) {
        Words words(line);
        cases.push_back(
            read_target(static_cast<std::int32_t>(low + std::ssize(cases)), words, line));
    }
    return cases;
}

std::vector<SpeltCase> read_pairs(Reading& reading, std::string_view mnemonic,
                                  std::span<const Line> lines) {
    std::vector<SpeltCase> cases;
    cases.reserve(lines.size());
    for (const Line& line : lines) {
        Words words(line);
        const std::int32_t key = words.take_number("a key", INT32_MIN, INT32_MAX);
        expect_colon(words);
        cases.push_back(read_target(key, words, line));
    }

    if (cases.empty()) {
        reading.warn(mnemonic, "Jasmin would refuse this switch, which has only a default");
    } else if (!std::ranges::is_sorted(cases, {}, &SpeltCase::key)) {
        reading.warn(mnemonic, "a JVM would refuse this switch: its keys must rise");
        std::ranges::stable_sort(cases, {}, &SpeltCase::key);
    }

    const auto twin = std::ranges::adjacent_find(cases, {}, &SpeltCase::key);
    if (twin != cases.end()) {
        throw WordError{twin[1].target, fmt::format("the key {} has a case already", twin->key)};
    }
    return cases;
}

} // namespace

std::uint32_t SpeltSwitch::size_at(std::uint32_t offset) const {
    const std::size_t numbers =
        opcode == Opcode::tableswitch ? 3 + cases.size() : 2 + 2 * cases.size();
    return 4 - offset % 4 + 4 * static_cast<std::uint32_t>(numbers);
}

SpeltSwitch read_switch(Reading& reading, Words& words, LineScanner& lines) {
    const std::string_view mnemonic = words.take("a switch");
    const std::vector<Line> all = take_case_lines(mnemonic, lines);
    const std::span<const Line> cases = std::span(all).first(all.size() - 1);

    SpeltSwitch result =
        mnemonic == "tableswitch"
            ? SpeltSwitch{Opcode::tableswitch, read_table(words, cases)}
            : SpeltSwitch{Opcode::lookupswitch, read_pairs(reading, mnemonic, cases)};

    Words last(all.back());
    last.take("default");
    expect_colon(last);
    result.otherwise = read_target(0, last, all.back());
    return result;
}

} // namespace sdtc::jasmin
