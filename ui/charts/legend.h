#pragma once

#include "charts/canvas.h"

namespace meander::ui {

/// The legend's entries, placed in centred rows.
struct Legend {
    /// Closer settings are used where they save a row.
    enum class Spacing { Roomy, Close, CloseAndSmall };

    struct Item {
        LegendEntry entry;
        QRectF box;
        Spacing spacing = Spacing::Roomy;
    };

    static constexpr double rowHeight = 20;

    static constexpr const char* remainderKey = "legend:more";

    std::vector<Item> items;  ///< If some did not fit, the last says how many, under remainderKey.
    int rows = 0;
};

/// Long entries are elided before any is left out.
/// Fills `room` from the top, each row as nearly centred on `centre` as it can be. Which entry goes
/// in which row does not depend on the numbers in their text.
[[nodiscard]] Legend layOutLegend(std::span<const LegendEntry> entries, const QRectF& room,
                                  double centre);

[[nodiscard]] bool isElided(const Legend::Item& item);

/// Adds an entry that several layers share, unless it is there already.
void addLegendEntry(Figure& figure, const LegendEntry& entry);

void paintLegend(Canvas& canvas, const Legend& legend);

}  // namespace meander::ui
