#include "charts/legend.h"

#include <QFontMetricsF>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

#include "charts/lettering.h"

namespace meander::ui {
namespace {

using Row = std::vector<LegendEntry>;
using Spacing = Legend::Spacing;

double paddingOf(Spacing spacing) {
    return spacing == Spacing::Roomy ? 4 : 3;
}

QFont fontOf(Spacing spacing) {
    return spacing == Spacing::CloseAndSmall ? noteFont() : labelFont();
}

double sampleWidth(const LegendEntry& entry, Spacing spacing) {
    if (entry.stroke.dash == Dash::None) {
        return entry.symbol == Symbol::None ? 0 : 16;
    }
    const bool solid = entry.stroke.dash == Dash::Solid;
    return spacing == Spacing::Roomy ? (solid ? 24 : 32) : (solid ? 19 : 25);
}

double widthOf(const LegendEntry& entry, const QString& text, Spacing spacing) {
    return 2 * paddingOf(spacing) + sampleWidth(entry, spacing) + textWidth(text, fontOf(spacing));
}

LegendEntry remainder(std::size_t count) {
    return {QStringLiteral("+%1 more").arg(count),
            {{Ink::Role::Muted}, 0, Dash::None},
            Symbol::None,
            Legend::remainderKey};
}

struct Arrangement {
    double width = 0;
    std::size_t mostRows = 1;
    Spacing spacing = Spacing::Roomy;
    double widest = HUGE_VAL;  ///< Longer entries are elided.

    [[nodiscard]] double typicalWidth(const LegendEntry& entry) const {
        // An entry that is a switch is a name, which no slider changes.
        const QString text = entry.key.isEmpty() ? withTypicalNumbers(entry.text) : entry.text;
        return std::min(widthOf(entry, text, spacing), widest);
    }
};

std::vector<Row> rowsOf(std::span<const LegendEntry> entries, const Arrangement& plan) {
    std::vector<Row> rows;
    double used = 0;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const double needed = plan.typicalWidth(entries[i]);
        if (rows.size() == plan.mostRows && used + needed > plan.width) {
            std::size_t left = entries.size() - i;
            for (; rows.back().size() > 1 && used + plan.typicalWidth(remainder(left)) > plan.width;
                 ++left) {
                used -= plan.typicalWidth(rows.back().back());
                rows.back().pop_back();
            }
            rows.back().push_back(remainder(left));
            break;
        }
        if (rows.empty() || used + needed > plan.width) {
            rows.emplace_back();
            used = 0;
        }
        rows.back().push_back(entries[i]);
        used += needed;
    }
    return rows;
}

bool leavesSomeOut(const std::vector<Row>& rows) {
    return !rows.empty() && rows.back().back().key == Legend::remainderKey;
}

/// The fewest rows in the roomiest spacing that allows them, and as even as they can be.
std::vector<Row> bestRows(std::span<const LegendEntry> entries, Arrangement& plan) {
    const auto rowCost = [](const std::vector<Row>& rows) {
        return rows.size() + static_cast<std::size_t>(leavesSomeOut(rows));
    };
    std::vector<Row> rows = rowsOf(entries, plan);
    for (const Spacing spacing : {Spacing::Close, Spacing::CloseAndSmall}) {
        const Arrangement closer{plan.width, plan.mostRows, spacing};
        if (std::vector<Row> fewer = rowCost(rows) > 1 ? rowsOf(entries, closer) : rows;
            rowCost(fewer) < rowCost(rows)) {
            rows = std::move(fewer);
            plan = closer;
        }
    }
    constexpr double narrowestElided = 150;
    for (int perRow = 2; leavesSomeOut(rows) && plan.width / perRow >= narrowestElided; ++perRow) {
        plan.widest = std::floor(plan.width / perRow);
        rows = rowsOf(entries, plan);
    }
    if (rows.size() == 2 && rows[0].size() > 2 && rows[1].size() == 1 && !leavesSomeOut(rows) &&
        plan.typicalWidth(rows[0].back()) + plan.typicalWidth(rows[1][0]) <= plan.width) {
        rows[1].insert(rows[1].begin(), rows[0].back());
        rows[0].pop_back();
    }
    return rows;
}

/// Narrows the widest entries first, until all fit. Returns their total.
double squeeze(std::vector<double>& widths, double room) {
    std::vector<double> rising = widths;
    std::ranges::sort(rising);
    double total = 0;
    double cap = room;
    for (std::size_t i = 0; i < rising.size(); ++i) {
        cap = (room - total) / static_cast<double>(rising.size() - i);
        total += std::min(rising[i], cap);
    }
    for (double& width : widths) {
        width = std::min(width, cap);
    }
    return total;
}

/// A closing "(right)" or "× 100" says how to read the curve, so only the name is elided.
QString elidedTo(const QString& text, const QFont& font, double width) {
    if (textWidth(text, font) <= width + 0.5) {
        return text;
    }
    static const QRegularExpression closing(QStringLiteral(" (\\([^()]{1,12}\\)|× \\S+)$"));
    const QString kept = closing.match(text).captured();
    const double room = width - textWidth(kept, font) - 1;
    return QFontMetricsF(font).elidedText(text.chopped(kept.size()), Qt::ElideMiddle, room) + kept;
}

}  // namespace

Legend layOutLegend(std::span<const LegendEntry> entries, const QRectF& room, double centre) {
    const auto mostRows =
        static_cast<std::size_t>(std::max(1.0, room.height() / Legend::rowHeight));
    constexpr double widestGap = 12;
    Arrangement plan{room.width(), mostRows};
    const std::vector<Row> rows = bestRows(entries, plan);
    Legend legend;
    for (const Row& row : rows) {
        std::vector<double> widths;
        for (const LegendEntry& entry : row) {
            widths.push_back(widthOf(entry, entry.text, plan.spacing));
        }
        const double filled = squeeze(widths, room.width());
        const auto gaps = static_cast<double>(row.size() - 1);
        const double gap = std::min(widestGap, (room.width() - filled) / std::max(gaps, 1.0));
        const double total = filled + gaps * gap;
        double left = std::max(room.left(), std::min(centre - total / 2, room.right() - total));
        const double top = room.top() + legend.rows++ * Legend::rowHeight;
        for (std::size_t i = 0; i < row.size(); ++i) {
            legend.items.push_back(
                {row[i], {left, top, widths[i], Legend::rowHeight}, plan.spacing});
            left += widths[i] + gap;
        }
    }
    return legend;
}

bool isElided(const Legend::Item& item) {
    return widthOf(item.entry, item.entry.text, item.spacing) > item.box.width() + 0.5;
}

void addLegendEntry(Figure& figure, const LegendEntry& entry) {
    if (std::ranges::count(figure.legend, entry) == 0) {
        figure.legend.push_back(entry);
    }
}

void paintLegend(Canvas& canvas, const Legend& legend) {
    for (const auto& [entry, box, spacing] : legend.items) {
        const double padding = paddingOf(spacing);
        const QFont font = fontOf(spacing);
        Stroke stroke = entry.stroke;
        if (!entry.shown) {
            stroke.ink = {Ink::Role::Faint};
        }
        const double sample = sampleWidth(entry, spacing);
        const QPointF from(box.left() + padding + 1,
                           canvas.snapped(box.center().y(), stroke.width));
        const QPointF to = from + QPointF(sample - padding - 4, 0);
        canvas.line(from, to, stroke);
        canvas.symbol((from + to) / 2, entry.symbol, stroke.ink, stroke.dash == Dash::None ? 9 : 7);
        const Theme& theme = canvas.theme();
        const QColor colour = !entry.shown ? theme.faint : sample == 0 ? theme.muted : theme.text;
        const QRectF room = box.adjusted(padding + sample, 0, -padding, 0);
        canvas.text(room, Qt::AlignLeft, elidedTo(entry.text, font, room.width()), font, colour);
    }
}

}  // namespace meander::ui
