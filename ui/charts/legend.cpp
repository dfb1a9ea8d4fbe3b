#include "charts/legend.h"

#include <algorithm>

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

double typicalWidth(const LegendEntry& entry) {
    return widthOf(entry, withTypicalNumbers(entry.text));
}

LegendEntry remainder(std::size_t count) {
    return {QStringLiteral("+%1 more").arg(count), {{Ink::Role::Muted}, 0, Dash::None}};
}

std::vector<Row> rowsOf(std::span<const LegendEntry> entries, double width, std::size_t mostRows) {
    std::vector<Row> rows;
    double used = 0;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const double needed = typicalWidth(entries[i]);
        if (rows.size() == mostRows && used + needed > width) {
            std::size_t left = entries.size() - i;
            for (; rows.back().size() > 1 && used + typicalWidth(remainder(left)) > width; ++left) {
                used -= typicalWidth(rows.back().back());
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

}  // namespace

Legend layOutLegend(std::span<const LegendEntry> entries, const QRectF& room, double centre) {
    const auto mostRows =
        static_cast<std::size_t>(std::max(1.0, room.height() / Legend::rowHeight));
    Legend legend;
    for (const Row& row : rowsOf(entries, room.width(), mostRows)) {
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
        canvas.text(box.adjusted(padding + sample, 0, -padding, 0), Qt::AlignLeft, entry.text,
                    labelFont(), colour);
    }
}

}  // namespace meander::ui
