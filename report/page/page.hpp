// One self-contained HTML page. Everything is computed here; its script only shows it.
#pragma once

#include "sdtc/report/document/svg.hpp"

#include <set>
#include <string_view>

namespace sdtc::report {

/// Longer tables and listings, and longer texts in their cells, are cut, and the page says so.
constexpr std::size_t max_page_rows = 250;
constexpr std::size_t max_page_cell_bytes = 400;

/// A bigger tree is cut down to its first nodes, in preorder.
constexpr std::size_t max_picture_nodes = 400;

struct Picture {
    std::string name;
    Graph graph;
    Edges edges = Edges::arrows;
};

using SectionIds = std::set<std::string>;

class Page {
public:
    /// What the page is about, which also decides the script that it carries.
    enum class Kind { program, grammar, definition, automaton, result };

    Page(Kind kind, std::string title, SectionIds left_out = {})
        : kind_(kind), title_(std::move(title)), left_out_(std::move(left_out)) {}

    /// False if the section is left out. It then has only its heading and a note, and needs no
    /// more.
    bool start_section(std::string id, std::string title);

    /// Wraps what is added until close() in a <div>. Neither argument may be a user's text.
    void open(std::string_view id, std::string_view css_class = "");
    void close();

    /// An empty <div>, for the script to fill.
    void add_place(std::string_view id, std::string_view css_class = "");

    void add(Document document, std::size_t max_rows = max_page_rows);
    void add_note(std::string_view text);
    void add_picture(Picture picture);

    /// The picture "tree". Gives each node's number in it, or SIZE_MAX for one that is cut off.
    std::vector<std::size_t> add_tree(const Graph& tree);

    /// What the script reads, as assets/data.d.ts describes it.
    void set_data(std::string json) { data_ = std::move(json); }

    const std::vector<Picture>& pictures() const { return pictures_; }

    /// A picture that cannot be drawn becomes a note, and the reason is added to `failures`.
    std::string html(std::vector<std::string>& failures) const;

private:
    struct Section {
        std::string id;
        std::string title;
    };

    Kind kind_;
    std::string title_;
    SectionIds left_out_;
    std::string data_ = "{}";
    std::vector<Section> sections_;

    /// Picture n stands between fragments n and n + 1.
    std::vector<std::string> fragments_ = {""};
    std::vector<Picture> pictures_;
};

} // namespace sdtc::report
