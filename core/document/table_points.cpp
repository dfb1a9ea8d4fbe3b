#include "document/table_points.h"

#include <algorithm>

#include "meander/csv.h"
#include "model/expression/dynamics.h"
#include "model/language/unicode.h"

namespace meander::inline document {
namespace {

/// The characters of a model's text, with its lines.
struct PlacedText {
    explicit PlacedText(const std::string& text)
        : characters(language::decodeUtf8(text)), lines(language::splitLines(characters)) {}
    PlacedText(const PlacedText&) = delete;
    PlacedText& operator=(const PlacedText&) = delete;
    ~PlacedText() = default;

    /// Empty unless the place holds that number and nothing else, which pasted code may not.
    [[nodiscard]] std::u32string_view numberAt(TextPlace place, const Node& node) const {
        const std::u32string_view line =
            std::cmp_less_equal(place.line, lines.size()) ? lines[place.line - 1] : U"";
        const std::u32string_view written =
            line.substr(std::min<std::size_t>(place.column - 1, line.size()), place.length);
        return node.op == Op::Constant &&
                       written.find_first_not_of(U"0123456789.eE+-−") == std::u32string_view::npos
                   ? written
                   : U"";
    }

    std::u32string characters;
    std::vector<std::u32string_view> lines;
};

bool isDrawable(const Graph& graph, const TypedTable& table) {
    return std::ranges::none_of(table.points, [&](TablePoint point) {
        return graph[point.x].dependence.changesInRun() || graph[point.y].dependence.changesInRun();
    });
}

std::vector<const TypedTable*> drawableTables(const Dynamics& dynamics) {
    std::vector<const TypedTable*> tables;
    for (const TypedTable& table : dynamics.tables) {
        tables.insert(tables.end(), isDrawable(dynamics.graph, table) ? 1 : 0, &table);
    }
    return tables;
}

}  // namespace

bool hasTables(const Model& model) {
    return !drawableTables(*model.dynamics).empty() ||
           std::ranges::any_of(model.inputs,
                               [](const Input& input) { return input.drivesRun && input.table; });
}

std::vector<ShownTable> tablesOf(const Setup& setup) {
    const Graph& graph = setup.model().dynamics->graph;
    const Conditions conditions = setup.conditions();
    const PlacedText text(setup.source->goodText);
    std::vector<ShownTable> all;
    for (const TypedTable* table : drawableTables(*setup.model().dynamics)) {
        std::vector<NodeId> roots;
        for (const TablePoint point : table->points) {
            roots.insert(roots.end(), {point.x, point.y});
        }
        const std::vector<double> values =
            graph.evaluate(roots, {0, conditions.start, conditions.parameters, conditions.start});
        ShownTable& shown =
            all.emplace_back(ShownTable{table->owner, table->argumentText, table->stepwise});
        const std::optional<std::size_t> quantity = setup.model().quantityIndex(table->owner);
        shown.isWhole = quantity && setup.model().dynamics->quantities[*quantity] == table->value;
        for (std::size_t k = 0; k < table->points.size(); ++k) {
            const auto movable = [&](std::size_t side) {
                const Node& node = graph[roots[2 * k + side]];
                return node.op == Op::Parameter ||
                       (setup.source->valid &&
                        !text.numberAt(table->places[k].at(side), node).empty());
            };
            shown.points.push_back({values[2 * k], values[2 * k + 1]});
            shown.movable.push_back({movable(0), movable(1)});
        }
    }
    for (const Input& input : setup.model().inputs) {
        if (input.drivesRun && input.table) {
            ShownTable& shown =
                all.emplace_back(ShownTable{input.name, setup.model().timeName, input.stepwise});
            std::ranges::transform(input.table->times, input.table->values,
                                   std::back_inserter(shown.points), [](double x, double y) {
                                       return Point{x, y};
                                   });
        }
    }
    return all;
}

void moveTablePoint(Setup& setup, std::size_t table, std::size_t point, Point to) {
    const std::vector<ShownTable> all = tablesOf(setup);
    if (table >= all.size() || point >= all[table].movable.size()) {
        return;
    }
    const std::vector<Point>& points = all[table].points;
    if ((point > 0 && to.x <= points[point - 1].x) ||
        (point + 1 < points.size() && to.x >= points[point + 1].x)) {
        to.x = points[point].x;
    }
    const Dynamics& dynamics = *setup.model().dynamics;
    const TypedTable& typed = *drawableTables(dynamics)[table];
    const PlacedText text(setup.source->goodText);
    std::u32string edited = text.characters;
    // The later place first, so that the other stays true.
    for (const auto& [side, id, from, value] :
         {std::tuple(1, typed.points[point].y, points[point].y, to.y),
          {0, typed.points[point].x, points[point].x, to.x}}) {
        const Node& node = dynamics.graph[id];
        if (!all[table].movable[point].at(side) || value == from || !std::isfinite(value)) {
            continue;
        }
        if (node.op == Op::Parameter) {
            setup.values[setup.model().parameters[node.index].name] = value;
        } else {
            const std::u32string_view written = text.numberAt(typed.places[point].at(side), node);
            edited.replace(written.data() - text.characters.data(), written.size(),
                           language::decodeUtf8(exactText(value)));
        }
    }
    if (edited != text.characters) {
        rewriteText(setup, language::encodeUtf8(edited));
    }
}

}  // namespace meander::inline document
