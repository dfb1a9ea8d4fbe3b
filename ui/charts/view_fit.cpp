#include "charts/view_fit.h"

namespace meander::ui {

Range withMargin(Range range) {
    const Range shown = drawable(range);
    const double margin = 0.025 * shown.width();
    return drawable({shown.low - margin, shown.high + margin});
}

View drawable(const View& view, const Figure& figure) {
    return {drawable(view.x, figure.x.logarithmic), drawable(view.y, figure.y.logarithmic)};
}

}  // namespace meander::ui
