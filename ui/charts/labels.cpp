#include "charts/labels.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "charts/lettering.h"

namespace meander::ui {
namespace {

constexpr double labelHeight = 15;

/// Near enough, by a few points along it.
double lengthInside(const QLineF& segment, const QRectF& box) {
    const auto [from, to] = std::pair(segment.p1(), segment.p2());
    if (std::max(from.x(), to.x()) < box.left() || std::min(from.x(), to.x()) > box.right() ||
        std::max(from.y(), to.y()) < box.top() || std::min(from.y(), to.y()) > box.bottom()) {
        return 0;
    }
    const int count = static_cast<int>(segment.length() / 4) + 1;
    int inside = 0;
    for (int i = 0; i < count; ++i) {
        inside += static_cast<int>(box.contains(segment.pointAt((i + 0.5) / count)));
    }
    return segment.length() * inside / count;
}

}  // namespace

void Labels::avoidLines(std::vector<Piece> pieces) {
    std::ranges::move(pieces, std::back_inserter(lines_));
}

void Labels::avoidMarker(QPointF at, double size) {
    markers_.emplace_back(at.x() - size / 2, at.y() - size / 2, size, size);
}

void Labels::addAtPoint(const QString& text, QPointF at, double gap, const QColor& colour) {
    if (text.isEmpty()) {
        return;
    }
    Unplaced label{text, {}, colour};
    QRectF box({}, sizeOf(text));
    const double across = gap == 0 ? 0 : box.width() / 2 + gap;
    const double up = gap == 0 ? 0 : (labelHeight + gap) / 2 + 1;
    for (const QPointF side :
         {QPointF(1, -1), {-1, -1}, {1, 1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1.3}, {0, 1.3}}) {
        box.moveCenter(at + QPointF(side.x() * across, side.y() * up));
        label.boxes.push_back(movedInside(box));
    }
    pointLabels_.push_back(std::move(label));
}

void Labels::addAlongLine(const QString& text, const QLineF& line, const QColor& colour) {
    if (text.isEmpty()) {
        return;
    }
    Unplaced label{text, {}, colour};
    QRectF box({}, sizeOf(text));
    const bool upright = line.dx() == 0;
    const QPointF aside =
        upright ? QPointF(box.width() / 2 + 2, 0) : QPointF(0, -labelHeight / 2 - 2);
    for (const double share : {0.0, 1.0, 0.15, 0.85, 0.5}) {
        for (const QPointF side : {aside, -aside}) {
            box.moveCenter(line.pointAt(upright ? share : 1 - share) + side);
            label.boxes.push_back(movedInside(box));
        }
    }
    lineLabels_.push_back(std::move(label));
}

std::vector<Labels::Placed> Labels::placed() const {
    // A later choice of place must cover clearly less, so that labels seldom jump during a drag.
    constexpr double costPerRank = 3;
    std::vector<Placed> all;
    std::vector<Unplaced> labels = pointLabels_;
    labels.insert(labels.end(), lineLabels_.begin(), lineLabels_.end());
    for (const Unplaced& label : labels) {
        const QRectF* best = nullptr;
        double least = HUGE_VAL;
        double rankCost = 0;
        for (const QRectF& box : label.boxes) {
            const auto isInTheWay = [&](const Placed& other) { return other.box.intersects(box); };
            if (rankCost < least && std::ranges::none_of(all, isInTheWay)) {
                if (const double cost = rankCost + coveredBy(box); cost < least) {
                    least = cost;
                    best = &box;
                }
            }
            rankCost += costPerRank;
        }
        if (best != nullptr) {
            all.push_back({label.text, *best, label.colour});
        }
    }
    return all;
}

void Labels::paint(Canvas& canvas) const {
    for (const auto& [text, box, colour] : placed()) {
        canvas.panel(box, canvas.veil(0.8F), Qt::transparent);
        canvas.text(box, Qt::AlignHCenter, text, labelFont(), colour);
    }
}

QSizeF Labels::sizeOf(const QString& text) const {
    return {std::min(textWidth(text, labelFont()) + 6, area_.width()), labelHeight};
}

QRectF Labels::movedInside(QRectF box) const {
    box.moveLeft(std::max(area_.left() + 1, std::min(box.left(), area_.right() - box.width())));
    box.moveTop(std::max(area_.top(), std::min(box.top(), area_.bottom() - 2 - box.height())));
    return box;
}

double Labels::coveredBy(const QRectF& box) const {
    constexpr double markerWorth = 150;
    double covered = 0;
    for (const QRectF& marker : markers_) {
        covered += marker.intersects(box) ? markerWorth : 0;
    }
    for (const Piece& piece : lines_) {
        for (std::size_t i = 1; i < piece.size(); ++i) {
            covered += lengthInside({piece[i - 1], piece[i]}, box);
        }
    }
    return covered;
}

}  // namespace meander::ui
