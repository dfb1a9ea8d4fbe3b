#pragma once

#include "charts/polyline.h"
#include "charts/scale.h"

namespace meander::ui {

struct IndexRange {
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// The samples that can bear on the pixels from `left` to `right`: all, unless they ascend.
[[nodiscard]] IndexRange samplesBetween(const Samples& samples, const Scale& x, double left,
                                        double right);

/// A curve as it is to be stroked: clipped to the view, broken at gaps, and without the detail
/// that is finer than `grain` pixels. Peaks survive.
[[nodiscard]] std::vector<Piece> reduceCurve(const Curve& curve, const Mapping& mapping,
                                             double grain);

/// The samples in view, without those that fall in the same square of `grain` pixels as another.
[[nodiscard]] Piece reducePoints(const Curve& curve, const Mapping& mapping, double grain);

}  // namespace meander::ui
