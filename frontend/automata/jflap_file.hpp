// The XML of a JFLAP file, whatever it holds. Only the frontend, which has pugixml, includes this.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"

#include <pugixml.hpp>

namespace sdtc {

class JflapFile {
public:
    /// Throws an InputError if the source is empty, is not XML, or is not JFLAP's.
    explicit JflapFile(Source source);

    const Source& source() const { return source_; }
    pugi::xml_node structure() const { return document_.child("structure"); }

    /// "fa", "pda", "re", "grammar", or one that sdtc does not read.
    std::string_view type() const { return structure().child_value("type"); }

    /// The text of an element, if the file has it letter for letter; or else where it begins.
    Location at(pugi::xml_node node) const;

    /// Throws an InputError that says what the file holds in place of `wanted`, and what reads it.
    [[noreturn]] void refuse(std::string_view wanted) const;

private:
    Location at_offset(std::ptrdiff_t offset) const;

    Source source_;
    pugi::xml_document document_;
};

/// JFLAP shows an empty field as λ or ε. One that is typed into the field looks the same there, but
/// is a letter. This warns of it, if `field` has one.
void warn_of_typed_lambda(const JflapFile& file, pugi::xml_node field, Diagnostics& diagnostics);

} // namespace sdtc
