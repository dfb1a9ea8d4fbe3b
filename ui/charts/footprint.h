#pragma once

#include <QRectF>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

namespace meander::ui {

/// The small squares of a box that a curve has passed through. Points must lie in the box.
class Footprint {
public:
    Footprint(const QRectF& box, double cell)
        : perPixel_(std::min(1 / cell, std::sqrt(mostCells / (box.width() * box.height())))),
          origin_(box.topLeft() - QPointF(1, 1) / perPixel_),
          columns_(static_cast<std::int64_t>(box.width() * perPixel_) + 3),
          words_(columns_ * (static_cast<std::int64_t>(box.height() * perPixel_) + 3) / 64 + 1) {}

    /// True if the point's square is new.
    bool add(QPointF point) {
        const Place place = placeOf(point);
        const bool known = covers(place);
        mark(place);
        return !known;
    }

    /// True, and the line is added, unless it only retraces what is there.
    bool add(QPointF from, QPointF to) {
        const Place end = placeOf(to);
        const Place start = placeOf(from);
        const Place back{start.x - end.x, start.y - end.y};
        const auto cells = static_cast<std::uint64_t>(
            std::max(std::abs(back.x), std::abs(back.y)) >> fractionBits);
        // Lines are walked in a power of two of steps, which needs no division.
        const auto walk = [&](std::uint64_t leastSteps, auto goesOn) {
            const auto halvings = static_cast<int>(std::bit_width(leastSteps));
            const Place step{back.x >> halvings, back.y >> halvings};
            Place place = end;
            for (int i = 0; i < 1 << halvings; ++i, place.x += step.x, place.y += step.y) {
                if (!goesOn(place)) {
                    return false;
                }
            }
            return true;
        };
        walk(cells / cellsPerProbe, [this](Place place) {
            retraced_ = covers(place) ? retraced_ + 1 : 0;
            return retraced_ > 0;
        });
        return retraced_ < leastRetraced && walk(cells, [this](Place place) {
                   mark(place);
                   return true;
               });
    }

private:
    /// In squares, as fixed-point numbers.
    struct Place {
        std::int64_t x;
        std::int64_t y;
    };

    static constexpr int fractionBits = 24;
    static constexpr double mostCells = 1e8;
    static constexpr std::uint64_t cellsPerProbe = 12;
    /// Fewer hits in a row than this may be mere crossings, and leaving those out would show.
    static constexpr std::size_t leastRetraced = 6;

    [[nodiscard]] Place placeOf(QPointF point) const {
        const QPointF at = (point - origin_) * (perPixel_ * (1 << fractionBits));
        return {static_cast<std::int64_t>(at.x()), static_cast<std::int64_t>(at.y())};
    }
    [[nodiscard]] std::size_t cellOf(Place place) const {
        return (place.y >> fractionBits) * columns_ + (place.x >> fractionBits);
    }
    [[nodiscard]] bool covers(Place place) const {
        return ((words_[cellOf(place) / 64] >> (cellOf(place) % 64)) & 1) != 0;
    }
    void mark(Place place) {
        words_[cellOf(place) / 64] |= std::uint64_t{1} << (cellOf(place) % 64);
    }

    double perPixel_;
    QPointF origin_;
    std::int64_t columns_;
    std::vector<std::uint64_t> words_;
    std::size_t retraced_ = 0;
};

}  // namespace meander::ui
