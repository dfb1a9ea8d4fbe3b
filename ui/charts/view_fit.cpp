#include "charts/view_fit.h"

#include <algorithm>

namespace meander::ui {

std::optional<View> boundsOf(const Samples& samples, const Axis& x, const Axis& y) {
    std::optional<Range> across;
    std::optional<Range> up;
    for (std::size_t i = 0; i < std::min(samples.x.size(), samples.y.size()); ++i) {
        if (canShow(samples.x[i], x.logarithmic) && canShow(samples.y[i], y.logarithmic)) {
            across = united(across, Range{samples.x[i], samples.x[i]});
            up = united(up, Range{samples.y[i], samples.y[i]});
        }
    }
    return across ? std::optional(View{*across, *up}) : std::nullopt;
}

Range withMargin(Range range) {
    const Range shown = drawable(range);
    const double margin = 0.025 * shown.width();
    return drawable({shown.low - margin, shown.high + margin});
}

View drawable(const View& view, const Figure& figure) {
    return {drawable(view.x, figure.x.logarithmic), drawable(view.y, figure.y.logarithmic)};
}

}  // namespace meander::ui
