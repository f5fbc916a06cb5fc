// The sections that need only a program's text and its bytecode, however that was made.
#pragma once

#include "sdtc/report/document/json.hpp"
#include "sdtc/report/page/page.hpp"
#include "sdtc/report/program/highlighting.hpp"
#include "sdtc/runtime/bytecode/program.hpp"

namespace sdtc::report {

/// Only in Jasmin does the user write the entry method, and know it by its name.
enum class WrittenIn { source_language, jasmin };

/// As much of the source as a page shows.
std::string_view shown_source(const SourceFile& source);

/// The section `code`. `highlights` are those of shown_source(). Gives the data for its script.
Json add_code_section(Page& page, const SourceFile& source,
                      const std::vector<Highlight>& highlights, const bytecode::Program& program,
                      WrittenIn language);

/// The section `flow`.
void add_flow_section(Page& page, const bytecode::Program& program, WrittenIn language);

/// The section `run`, which is the last. It sets the page's data: `data`, and the run.
void add_run_section(Page& page, const bytecode::Program& program, const std::string& input,
                     const Json& data);

} // namespace sdtc::report
