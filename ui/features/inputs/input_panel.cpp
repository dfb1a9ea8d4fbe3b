#include "features/inputs/input_panel.h"

#include <QToolButton>

#include "charts/view_fit.h"
#include "controls/choice_menu.h"
#include "document/ranges.h"
#include "meander/csv.h"
#include "numerics/mapped.h"
#include "panels/captions.h"
#include "panels/data_layers.h"
#include "panels/handle_drag.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

constexpr std::string_view tableKey = "table:";
/// More handles than this could not be told apart.
constexpr std::size_t mostHandles = 200;

bool hasHandles(const ShownTable& table) {
    return !table.movable.empty() && table.points.size() <= mostHandles;
}

/// With its end values held as far as the view goes.
std::vector<Point> outlineOf(const ShownTable& table, Range view) {
    std::vector<Point> outline{
        {std::min(view.low, table.points.front().x), table.points.front().y}};
    for (const Point point : table.points) {
        if (table.stepwise) {
            outline.push_back({point.x, outline.back().y});
        }
        outline.push_back(point);
    }
    outline.push_back({std::max(view.high, outline.back().x), outline.back().y});
    return outline;
}

}  // namespace

InputPanel::InputPanel(const Workbench& bench)
    : ChartPanel(bench, "inputs", tr("Inputs")),
      choice_(addMenuTool("input", tr("Choose the table to show"),
                          [this](QMenu& menu) { fillChoices(menu); })) {
    addFitTool();
    connect(&plot(), &Plot::handleDragged, this,
            [this](int handle, Point to, Plot::DragPhase phase) {
                duringDrag(document(), phase, [&] { move(handle, to); });
            });
}

QString InputPanel::hint() const {
    return suits(setup()) && hasHandles(chosen()) ? tr("Drag a point to change the table")
                                                  : QString();
}

std::vector<CsvSource> InputPanel::csvSources() const {
    return {{title(), [table = chosen()](std::ostream& out, const Supervision&) {
                 CsvWriter csv(out);
                 csv.text(table.argument).text(table.name).endRow();
                 for (const Point point : table.points) {
                     csv.number(point.x).number(point.y).endRow();
                 }
                 return Outcome();
             }}};
}

std::size_t InputPanel::chosenAmong(const std::vector<ShownTable>& tables) const {
    std::size_t index = tables.size() - 1;
    while (index > 0 && !setup().isShown(std::string(tableKey) + std::to_string(index), false)) {
        --index;
    }
    return index;
}

ShownTable InputPanel::chosen() const {
    std::vector<ShownTable> tables = tablesOf(setup());
    return std::move(tables[chosenAmong(tables)]);
}

void InputPanel::fillChoices(QMenu& menu) {
    const std::vector<ShownTable> tables = tablesOf(setup());
    std::vector<Choice> choices;
    for (std::size_t i = 0; i < tables.size(); ++i) {
        const std::string key = std::string(tableKey) + std::to_string(i);
        const auto choose = [this, key](bool /*checked*/) {
            showOnly(tr("choosing a table"), tableKey, key);
        };
        choices.push_back({QString::fromStdString(key), nameCaption(tables[i].name),
                           i == chosenAmong(tables), choose});
    }
    addChoices(menu, std::move(choices), Choosing::One);
}

void InputPanel::move(std::size_t point, Point to) {
    // Across, a point keeps to round values, so that it does not wander as it is lifted.
    const Point near = plot().toData(plot().toPixels(to) + QPointF(6, 1));
    const ShownTable table = chosen();
    const double slack = std::abs(near.x - to.x);
    to = {point < table.points.size() && std::abs(table.points[point].x - to.x) < slack
              ? table.points[point].x
              : roundestNear(to.x, slack),
          roundestNear(to.y, std::abs(near.y - to.y))};
    to.x = setup().model().discrete && table.argument == setup().model().timeName ? std::round(to.x)
                                                                                  : to.x;
    document().edit(tr("moving a table's point"), [&](Setup& edited) {
        moveTablePoint(edited, chosenAmong(tablesOf(edited)), point, to);
    });
}

std::optional<ChartPanel::Framing> InputPanel::framing() {
    const ShownTable table = chosen();
    std::optional<Range> across = boundsOf(mapped(table.points, &Point::x));
    if (table.argument == setup().model().timeName) {
        across = hasHandles(table) ? united(across, setup().span()) : setup().span();
    }
    const View needed{across.value_or(Range{0, 1}),
                      boundsOf(mapped(table.points, &Point::y)).value_or(Range{0, 1})};
    const Range heights{needed.y.low > 0 ? 0 : needed.y.low, needed.y.high};
    return Framing{{withMargin(needed.x), padded(heights, false, hasHandles(table) ? 0.2 : 0.05)},
                   needed,
                   QString::fromStdString(table.name + " " + table.argument)};
}

Figure InputPanel::makeFigure() const {
    const ShownTable table = chosen();
    const Model& model = setup().model();
    const std::optional<std::size_t> quantity = model.quantityIndex(table.name);
    const std::optional<std::size_t> variable = model.variableIndex(table.argument);
    const Ink ink{Ink::Role::Accent};
    Figure figure{.x = table.argument == model.timeName
                           ? timeAxis(setup())
                           : Axis{variable ? axisCaption(model.variables[*variable])
                                           : QString::fromStdString(table.argument)},
                  .y = {quantity && table.isWhole ? axisCaption(model.quantities[*quantity])
                                                  : tr("Table in %1").arg(nameCaption(table.name))},
                  .layers = {Curve{samplesOf(outlineOf(table, view().x)), {ink, 2.2}}}};
    figure.x.logarithmic = false;
    for (std::size_t k = 0; hasHandles(table) && k < table.points.size(); ++k) {
        const bool movable = table.movable[k][0] || table.movable[k][1];
        figure.layers.emplace_back(
            Marker{.at = table.points[k],
                   .symbol = movable ? Symbol::Ring : Symbol::Dot,
                   .ink = ink,
                   .size = movable ? 10.0 : 6.0,
                   .handle = movable ? std::optional(static_cast<int>(k)) : std::nullopt});
    }
    return figure;
}

void InputPanel::redraw() {
    if (suits(setup())) {
        ChartPanel::redraw();
        const std::vector<ShownTable> tables = tablesOf(setup());
        choice_->setText(tr("Show %1").arg(nameCaption(tables[chosenAmong(tables)].name)));
        choice_->setVisible(tables.size() > 1);
    }
}

}  // namespace meander::ui
