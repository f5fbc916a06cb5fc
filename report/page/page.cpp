// Assembles a page from fragments of HTML, pictures and data, and cuts what is too big to show.
// Pictures are laid out only at the end, by html().
#include "sdtc/report/page/page.hpp"

#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/report/document/html.hpp"
#include "sdtc/report/page/assets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace sdtc::report {
namespace {

void shorten(std::string& text) {
    if (text.size() > max_page_cell_bytes) {
        text = text.substr(0, start_of_character(text, max_page_cell_bytes)) + " …";
    }
}

/// Cuts a table or a listing down to `max_rows`. Returns how many rows or lines it had before.
std::size_t cut(Block& block, std::size_t max_rows) {
    std::size_t count = 0;

    if (auto* table = std::get_if<Table>(&block)) {
        count = table->rows.size();
        table->rows.resize(std::min(count, max_rows));
        for (std::vector<std::string>& row : table->rows) {
            std::ranges::for_each(row, shorten);
        }
    } else if (auto* listing = std::get_if<Listing>(&block)) {
        count = listing->lines.size();
        listing->lines.resize(std::min(count, max_rows));
        std::ranges::for_each(listing->lines, shorten);
    }
    return count;
}

std::string note_html(std::string_view text) {
    return "<p class=\"note\">" + html_text(text) + "</p>\n";
}

/// Inside a <script>, a '<' could start a tag or a comment.
std::string as_script_data(std::string_view json) {
    std::string text;
    for (std::size_t sign = 0; (sign = json.find('<')) != std::string_view::npos;) {
        text.append(json.substr(0, sign)).append("\\u003c");
        json.remove_prefix(sign + 1);
    }
    return text.append(json);
}

/// In one pass, so that a {{name}} in a user's text stays as it is.
std::string fill_in(std::string_view rest, const std::map<std::string_view, std::string>& parts) {
    std::string html;
    for (std::size_t start = 0; (start = rest.find("{{")) != std::string_view::npos;) {
        const std::size_t end = rest.find("}}", start);
        html.append(rest.substr(0, start))
            .append(parts.at(rest.substr(start + 2, end - start - 2)));
        rest.remove_prefix(end + 2);
    }
    return html.append(rest);
}

Graph cut_tree(const Graph& tree, std::vector<std::size_t>& kept) {
    std::vector<std::vector<std::size_t>> children(tree.nodes.size());
    for (const Graph::Edge& edge : tree.edges) {
        children[edge.from].push_back(edge.to);
    }

    Graph part;
    kept.assign(tree.nodes.size(), SIZE_MAX);
    std::vector<Graph::Edge> pending(tree.nodes.empty() ? 0 : 1, {SIZE_MAX, 0});

    // Here an edge goes from a node of the part to a node of the whole.
    while (!pending.empty() && part.nodes.size() < max_picture_nodes) {
        const Graph::Edge edge = pending.back();
        pending.pop_back();

        kept[edge.to] = part.nodes.size();
        part.nodes.push_back(tree.nodes[edge.to]);
        if (edge.from != SIZE_MAX) {
            part.edges.push_back({edge.from, kept[edge.to]});
        }
        for (auto child = children[edge.to].rbegin(); child != children[edge.to].rend(); ++child) {
            pending.push_back({kept[edge.to], *child});
        }
    }
    return part;
}

} // namespace

bool Page::start_section(std::string id, std::string title) {
    fragments_.back() += fmt::format("{}<section id=\"{}\">\n<h2>{}</h2>\n",
                                     sections_.empty() ? "" : "</section>\n", id, html_text(title));
    sections_.push_back({std::move(id), std::move(title)});

    if (left_out_.contains(sections_.back().id)) {
        add_note("This section is left out.");
        return false;
    }
    return true;
}

void Page::open(std::string_view id, std::string_view css_class) {
    fragments_.back() += fmt::format(R"(<div id="{}" class="{}">)", id, css_class);
}

void Page::close() {
    fragments_.back() += "</div>\n";
}

void Page::add_place(std::string_view id, std::string_view css_class) {
    open(id, css_class);
    close();
}

void Page::add(Document document, std::size_t max_rows) {
    for (Block& block : document) {
        const std::size_t count = cut(block, max_rows);
        fragments_.back() += to_html({block});
        if (count > max_rows) {
            add_note(fmt::format("These are the first {} of {} rows.", max_rows, count));
        }
    }
}

void Page::add_note(std::string_view text) {
    fragments_.back() += note_html(text);
}

void Page::add_picture(Picture picture) {
    pictures_.push_back(std::move(picture));
    fragments_.emplace_back();
}

std::vector<std::size_t> Page::add_tree(const Graph& tree) {
    std::vector<std::size_t> kept;
    add_picture({"tree", cut_tree(tree, kept), Edges::lines});

    if (tree.nodes.size() > max_picture_nodes) {
        add_note(fmt::format("These are the first {} of the tree's {} nodes.", max_picture_nodes,
                             tree.nodes.size()));
    }
    return kept;
}

std::string Page::html(std::vector<std::string>& failures) const {
    std::string body = fragments_.front();
    for (std::size_t i = 0; i < pictures_.size(); ++i) {
        const Picture& picture = pictures_[i];
        try {
            body +=
                fmt::format("<figure data-picture=\"{}\"><div class=\"canvas\">{}</div></figure>\n",
                            html_text(picture.name), to_svg(picture.graph, picture.edges));
        } catch (const LayoutError& error) {
            body += note_html(fmt::format("A picture is missing here: {}.", error.what()));
            if (std::ranges::count(failures, error.what()) == 0) {
                failures.emplace_back(error.what());
            }
        }
        body += fragments_[i + 1];
    }

    std::string links;
    for (const auto& [id, title] : sections_) {
        links += fmt::format("<a href=\"#{}\">{}</a>", id, html_text(title));
    }

    return fill_in(page_template(), {{"title", html_text(title_)},
                                     {"style", std::string(page_style())},
                                     {"links", links},
                                     {"body", body + "</section>"},
                                     {"data", as_script_data(data_)},
                                     {"script", page_script(kind_)}});
}

} // namespace sdtc::report
