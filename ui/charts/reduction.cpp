#include "charts/reduction.h"

#include <algorithm>
#include <array>
#include <utility>

#include "charts/footprint.h"

namespace meander::ui {
namespace {

/// Turns a stream of pixel positions into the pieces that lie in a box.
class Tracer {
public:
    Tracer(const QRectF& box, double grain, bool skipRetraced) : box_(box), grain_(grain) {
        if (skipRetraced) {
            footprint_.emplace(box, grain);
        }
    }

    void add(QPointF point) {
        if (std::isnan(point.x()) || std::isnan(point.y())) {
            lift();
            return;
        }
        newest_ = point;
        if (!started_) {
            started_ = true;
            alone_ = true;
            last_ = point;
        } else if (std::abs(point.x() - last_.x()) > grain_ ||
                   std::abs(point.y() - last_.y()) > grain_) {
            lineTo(point);
        }
    }

    std::vector<Piece> finish() {
        lift();
        for (Piece& piece : pieces_) {
            simplify(piece, grain_ / 6);
        }
        return std::move(pieces_);
    }

private:
    [[nodiscard]] bool holds(QPointF point) const {
        return point.x() >= box_.left() && point.x() <= box_.right() && point.y() >= box_.top() &&
               point.y() <= box_.bottom();
    }

    void lift() {
        if (started_ && (alone_ || (newest_ - last_).manhattanLength() > 0)) {
            lineTo(newest_);
        }
        started_ = false;
        joined_ = false;
    }

    void lineTo(QPointF point) {
        const QPointF from = std::exchange(last_, point);
        alone_ = false;
        if (holds(point) && holds(from)) {
            draw(from, point);
        } else if (const std::optional<QLineF> line = clipped({from, point}, box_)) {
            draw(line->p1(), line->p2());
            joined_ = joined_ && holds(point);
        } else {
            joined_ = false;
        }
    }

    void draw(QPointF from, QPointF to) {
        const bool isNew = !footprint_ || footprint_->add(from, to);
        if (isNew) {
            if (!joined_) {
                pieces_.push_back({from});
            }
            pieces_.back().push_back(to);
        }
        joined_ = isNew;
    }

    QRectF box_;
    double grain_;
    std::optional<Footprint> footprint_;
    std::vector<Piece> pieces_;
    QPointF last_;          ///< Where the pen is.
    QPointF newest_;        ///< Within a grain of the pen.
    bool started_ = false;  ///< There has been a point since the last gap.
    bool alone_ = false;    ///< The pen has not moved since then.
    bool joined_ = false;   ///< The last piece ends at the pen.
};

QPointF pixelsOf(const Curve& curve, const Mapping& mapping, std::size_t i) {
    return mapping.toPixels({curve.samples.x[i], curve.samples.y[i] * curve.yFactor});
}

/// Nothing if any of them is not finite. The separate accumulators let the processor overlap work.
std::optional<Range> finiteBounds(std::span<const double> values) {
    constexpr std::size_t ways = 4;
    std::array<double, ways> low{};
    low.fill(values.front());
    std::array<double, ways> high = low;
    std::array<double, ways> zeroIfFinite{};
    const auto take = [&](std::size_t way, double value) {
        low[way] = value < low[way] ? value : low[way];
        high[way] = value > high[way] ? value : high[way];
        zeroIfFinite[way] += 0 * value;
    };
    std::size_t i = 0;
    for (; i + ways <= values.size(); i += ways) {
        for (std::size_t way = 0; way < ways; ++way) {
            take(way, values[i + way]);
        }
    }
    for (; i < values.size(); ++i) {
        take(0, values[i]);
    }
    return std::ranges::count(zeroIfFinite, 0.0) == ways
               ? std::optional(Range{std::ranges::min(low), std::ranges::max(high)})
               : std::nullopt;
}

/// Traces a crowded column without finding where in it the extremes lie. False if it has a gap.
bool traceWholeColumn(const Curve& curve, const Mapping& mapping, IndexRange column,
                      Tracer& tracer) {
    const std::span<const double> y =
        curve.samples.y.subspan(column.begin, column.end - column.begin);
    const std::optional<Range> bounds = finiteBounds(y);
    if (!bounds || !mapping.y.canShow(bounds->low * curve.yFactor) ||
        !mapping.y.canShow(bounds->high * curve.yFactor)) {
        return false;
    }
    const QPointF first = pixelsOf(curve, mapping, column.begin);
    const QPointF last = pixelsOf(curve, mapping, column.end - 1);
    const bool rises = y.front() <= y.back();
    tracer.add(first);
    for (const double extreme :
         {rises ? bounds->low : bounds->high, rises ? bounds->high : bounds->low}) {
        if (extreme != y.front() && extreme != y.back()) {
            tracer.add({(first.x() + last.x()) / 2, mapping.y.toPixel(extreme * curve.yFactor)});
        }
    }
    tracer.add(last);
    return true;
}

/// Of the samples in each narrow column, only the first, least, greatest and last can be seen.
void traceColumns(const Curve& curve, const Mapping& mapping, IndexRange range, double width,
                  Tracer& tracer) {
    const std::span<const double> x = curve.samples.x;
    const std::span<const double> y = curve.samples.y;
    const auto shows = [&](std::size_t i) { return mapping.y.canShow(y[i] * curve.yFactor); };
    std::size_t gappedUntil = 0;
    for (std::size_t first = range.begin; first < range.end;) {
        const double column = std::floor(mapping.x.toPixel(x[first]) / width);
        const double limit = mapping.x.toValue((column + 1) * width);
        constexpr std::size_t crowd = 32;
        if (first + crowd < range.end && x[first + crowd] < limit && shows(first)) {
            const std::span rest = x.subspan(first, range.end - first);
            const std::size_t end = first + (std::ranges::lower_bound(rest, limit) - rest.begin());
            if (first >= gappedUntil && traceWholeColumn(curve, mapping, {first, end}, tracer)) {
                first = end;
                continue;
            }
            gappedUntil = end;
        }
        const bool shown = shows(first);
        std::size_t least = first;
        std::size_t greatest = first;
        Range values{y[first], y[first]};
        std::size_t next = first + 1;
        for (; next < range.end && x[next] < limit && shows(next) == shown; ++next) {
            if (y[next] < values.low) {
                values.low = y[next];
                least = next;
            } else if (y[next] > values.high) {
                values.high = y[next];
                greatest = next;
            }
        }
        for (const std::size_t i :
             {first, std::min(least, greatest), std::max(least, greatest), next - 1}) {
            tracer.add(pixelsOf(curve, mapping, i));
        }
        first = next;
    }
}

}  // namespace

IndexRange samplesBetween(const Samples& samples, const Scale& x, double left, double right) {
    const std::span values = samples.x.first(std::min(samples.x.size(), samples.y.size()));
    if (!samples.ascending) {
        return {0, values.size()};
    }
    const std::size_t begin = std::ranges::lower_bound(values, x.toValue(left)) - values.begin();
    const std::size_t end = std::ranges::upper_bound(values, x.toValue(right)) - values.begin();
    return {begin == 0 ? 0 : begin - 1, std::min(end + 1, values.size())};
}

std::vector<Piece> reduceCurve(const Curve& curve, const Mapping& mapping, double grain) {
    // Below this, looking for retraced stretches costs more than drawing them.
    constexpr std::size_t manySamples = 5000;
    const QRectF box = mapping.visible();
    const IndexRange range = samplesBetween(curve.samples, mapping.x, box.left(), box.right());
    const bool many = range.end - range.begin > manySamples;
    // A path this long inks over its own finest detail.
    const bool tangled = !curve.samples.ascending && range.end > 50 * manySamples;
    Tracer tracer(box, tangled ? 2 * grain : grain, many && !curve.samples.ascending);
    if (many && curve.samples.ascending) {
        traceColumns(curve, mapping, range, 2 * grain, tracer);
    } else {
        for (std::size_t i = range.begin; i < range.end; ++i) {
            tracer.add(pixelsOf(curve, mapping, i));
        }
    }
    return tracer.finish();
}

Piece reducePoints(const Curve& curve, const Mapping& mapping, double grain) {
    const QRectF box = mapping.visible();
    const IndexRange range = samplesBetween(curve.samples, mapping.x, box.left(), box.right());
    Footprint footprint(box, grain);
    Piece points;
    for (std::size_t i = range.begin; i < range.end; ++i) {
        const QPointF point = pixelsOf(curve, mapping, i);
        if (mapping.shows(point) && footprint.add(point)) {
            points.push_back(point);
        }
    }
    return points;
}

}  // namespace meander::ui
