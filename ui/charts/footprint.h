#pragma once

#include <QRectF>

#include <algorithm>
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
        const bool known = covers(point);
        const std::size_t cell = cellOf(point);
        words_[cell / 64] |= std::uint64_t{1} << (cell % 64);
        return !known;
    }

    /// True, and the line is added, unless it only retraces what is there.
    bool add(QPointF from, QPointF to) {
        const QPointF along = to - from;
        const double cells = std::max(std::abs(along.x()), std::abs(along.y())) * perPixel_;
        const int probes = static_cast<int>(cells / cellsPerProbe) + 1;
        const QPointF stride = along / probes;
        int probe = 0;
        while (probe < probes && covers(to - probe * stride)) {
            ++probe;
        }
        if (probe == probes) {
            return false;
        }
        const int steps = static_cast<int>(cells) + 1;
        const QPointF step = along / steps;
        for (int i = 0; i < steps; ++i) {
            add(to - i * step);
        }
        return true;
    }

private:
    static constexpr double mostCells = 1e8;
    static constexpr double cellsPerProbe = 6;

    [[nodiscard]] std::size_t cellOf(QPointF point) const {
        const QPointF at = (point - origin_) * perPixel_;
        return static_cast<std::int64_t>(at.y()) * columns_ + static_cast<std::int64_t>(at.x());
    }
    [[nodiscard]] bool covers(QPointF point) const {
        const std::size_t cell = cellOf(point);
        return ((words_[cell / 64] >> (cell % 64)) & 1) != 0;
    }

    double perPixel_;
    QPointF origin_;
    std::int64_t columns_;
    std::vector<std::uint64_t> words_;
};

}  // namespace meander::ui
