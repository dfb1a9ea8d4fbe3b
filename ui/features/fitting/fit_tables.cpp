#include "features/fitting/fit_tables.h"

#include <algorithm>
#include <cmath>

#include "panels/captions.h"
#include "theme/number_text.h"

namespace meander::ui {

TableContent estimateTable(const std::shared_ptr<const AppliedFit>& applied) {
    const auto cell = [applied](int row, int column) {
        const Estimate& estimate = applied->fit.estimates[row];
        if (column == 0) {
            return valueSymbol(applied->system.model(), estimate.name);
        }
        if (!estimate.standardError || !estimate.interval) {
            return column == 1 ? numberText(estimate.value, 2) + u'?'
                               : QObject::tr("not determined");
        }
        return column == 1
                   ? numberText(estimate.value, 4) + " ± " + numberText(*estimate.standardError, 2)
                   : QObject::tr("%1 to %2")
                         .arg(numberText(estimate.interval->low, 3),
                              numberText(estimate.interval->high, 3));
    };
    return {.headers = {{}, QObject::tr("Estimate ± s.e."), QObject::tr("95% interval")},
            .rows = static_cast<int>(applied->fit.estimates.size()),
            .cell = cell,
            .alignment = Qt::AlignLeft};
}

TableContent correlationTable(const std::shared_ptr<const AppliedFit>& applied) {
    // Only the triangle under the diagonal, which says it all and fits the card.
    QStringList names;
    for (const Estimate& estimate : applied->fit.estimates) {
        names << valueSymbol(applied->system.model(), estimate.name);
    }
    const int pairs = std::max(0, static_cast<int>(applied->fit.correlations.size()) - 1);
    TableContent content{.headers = QStringList(QString()) + names.first(pairs), .rows = pairs};
    content.cell = [applied, names](int row, int column) {
        if (column == 0 || column > row + 1) {
            return column == 0 ? names[row + 1] : QString();
        }
        const double correlation = applied->fit.correlations[row + 1][column - 1];
        return std::isnan(correlation) ? QString("–")
                                       : numberText(std::round(100 * correlation) / 100 + 0.0);
    };
    return content;
}

}  // namespace meander::ui
