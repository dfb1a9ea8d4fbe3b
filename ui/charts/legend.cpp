#include "charts/legend.h"

#include <QFontMetricsF>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

#include "charts/lettering.h"

namespace meander::ui {
namespace {

constexpr double padding = 4;
constexpr double widestGap = 12;

using Row = std::vector<LegendEntry>;

double sampleWidth(const LegendEntry& entry) {
    if (entry.stroke.dash == Dash::None) {
        return entry.symbol == Symbol::None ? 0 : 16;
    }
    return entry.stroke.dash == Dash::Solid ? 24 : 32;
}

double widthOf(const LegendEntry& entry, const QString& text) {
    return 2 * padding + sampleWidth(entry) + textWidth(text, labelFont());
}

double typicalWidth(const LegendEntry& entry, double widest) {
    return std::min(widthOf(entry, withTypicalNumbers(entry.text)), widest);
}

LegendEntry remainder(std::size_t count) {
    return {QStringLiteral("+%1 more").arg(count),
            {{Ink::Role::Muted}, 0, Dash::None},
            Symbol::None,
            Legend::remainderKey};
}

std::vector<Row> rowsOf(std::span<const LegendEntry> entries, double width, std::size_t mostRows,
                        double widest) {
    std::vector<Row> rows;
    double used = 0;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const double needed = typicalWidth(entries[i], widest);
        if (rows.size() == mostRows && used + needed > width) {
            std::size_t left = entries.size() - i;
            for (; rows.back().size() > 1 && used + typicalWidth(remainder(left), widest) > width;
                 ++left) {
                used -= typicalWidth(rows.back().back(), widest);
                rows.back().pop_back();
            }
            rows.back().push_back(remainder(left));
            break;
        }
        if (rows.empty() || used + needed > width) {
            rows.emplace_back();
            used = 0;
        }
        rows.back().push_back(entries[i]);
        used += needed;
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

/// A closing "(right axis)" or "× 100" says how to read the curve, so only the name is elided.
QString elidedTo(const QString& text, double width) {
    if (textWidth(text, labelFont()) <= width + 0.5) {
        return text;
    }
    static const QRegularExpression closing(QStringLiteral(" (\\([^()]{1,12}\\)|× \\S+)$"));
    const QString kept = closing.match(text).captured();
    const double room = width - textWidth(kept, labelFont()) - 1;
    return QFontMetricsF(labelFont()).elidedText(text.chopped(kept.size()), Qt::ElideMiddle, room) +
           kept;
}

}  // namespace

Legend layOutLegend(std::span<const LegendEntry> entries, const QRectF& room, double centre) {
    const auto mostRows =
        static_cast<std::size_t>(std::max(1.0, room.height() / Legend::rowHeight));
    constexpr double narrowestElided = 150;
    double widest = HUGE_VAL;
    std::vector<Row> rows = rowsOf(entries, room.width(), mostRows, widest);
    for (int perRow = 2; !rows.empty() && rows.back().back().key == Legend::remainderKey &&
                         room.width() / perRow >= narrowestElided;
         ++perRow) {
        widest = std::floor(room.width() / perRow);
        rows = rowsOf(entries, room.width(), mostRows, widest);
    }
    Legend legend;
    for (const Row& row : rows) {
        std::vector<double> widths;
        for (const LegendEntry& entry : row) {
            widths.push_back(widthOf(entry, entry.text));
        }
        const double filled = squeeze(widths, room.width());
        const auto gaps = static_cast<double>(row.size() - 1);
        const double gap = std::min(widestGap, (room.width() - filled) / std::max(gaps, 1.0));
        const double total = filled + gaps * gap;
        double left = std::max(room.left(), std::min(centre - total / 2, room.right() - total));
        const double top = room.top() + legend.rows++ * Legend::rowHeight;
        for (std::size_t i = 0; i < row.size(); ++i) {
            legend.items.push_back({row[i], {left, top, widths[i], Legend::rowHeight}});
            left += widths[i] + gap;
        }
    }
    return legend;
}

bool isElided(const Legend::Item& item) {
    return widthOf(item.entry, item.entry.text) > item.box.width() + 0.5;
}

void addLegendEntry(Figure& figure, const LegendEntry& entry) {
    if (std::ranges::count(figure.legend, entry) == 0) {
        figure.legend.push_back(entry);
    }
}

void paintLegend(Canvas& canvas, const Legend& legend) {
    for (const auto& [entry, box] : legend.items) {
        Stroke stroke = entry.stroke;
        if (!entry.shown) {
            stroke.ink = {Ink::Role::Faint};
        }
        const double sample = sampleWidth(entry);
        const QPointF from(box.left() + padding + 1,
                           canvas.snapped(box.center().y(), stroke.width));
        const QPointF to = from + QPointF(sample - 8, 0);
        canvas.line(from, to, stroke);
        canvas.symbol((from + to) / 2, entry.symbol, stroke.ink, stroke.dash == Dash::None ? 9 : 7);
        const Theme& theme = canvas.theme();
        const QColor colour = !entry.shown ? theme.faint : sample == 0 ? theme.muted : theme.text;
        const QRectF room = box.adjusted(padding + sample, 0, -padding, 0);
        canvas.text(room, Qt::AlignLeft, elidedTo(entry.text, room.width()), labelFont(), colour);
    }
}

}  // namespace meander::ui
