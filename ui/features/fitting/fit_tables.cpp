#include "features/fitting/fit_tables.h"

#include <algorithm>
#include <cmath>

#include "document/kept_fits.h"
#include "panels/captions.h"
#include "theme/number_text.h"

namespace meander::ui {

QString estimateSymbol(const Model& model, const std::string& name) {
    const std::size_t bracket = model.variableIndex(name) ? std::string::npos : name.find('[');
    const std::string plain = name.substr(0, bracket);
    const QString symbol =
        model.variableIndex(plain) ? valueSymbol(model, plain) : nameCaption(plain);
    return bracket == std::string::npos
               ? symbol
               : symbol + u' ' +
                     QString::fromStdString(name.substr(bracket + 1, name.size() - bracket - 2))
                         .simplified()
                         .left(12);
}

QString intervalText(const Fit& fit, const Estimate& estimate) {
    const Profile* profile = fit.profileOf(estimate.name);
    if (profile == nullptr && !estimate.interval) {
        return QObject::tr("not determined");
    }
    const std::optional<double> low = profile != nullptr ? profile->low : estimate.interval->low;
    const std::optional<double> high = profile != nullptr ? profile->high : estimate.interval->high;
    if (!low || !high) {
        return low    ? QObject::tr("%1 or more").arg(numberText(*low, 3))
               : high ? QObject::tr("up to %1").arg(numberText(*high, 3))
                      : QObject::tr("no limits");
    }
    int digits = 3;
    while (digits < 7 && numberText(*low, digits) == numberText(*high, digits)) {
        ++digits;
    }
    return QObject::tr("%1 to %2").arg(numberText(*low, digits), numberText(*high, digits));
}

TableContent estimateTable(const std::shared_ptr<const AppliedFit>& applied) {
    // The derived quantities are what a fit is usually for. Those that it leaves alone are not.
    std::vector<Estimate> rows = applied->fit.derived;
    std::erase_if(rows, [](const Estimate& quantity) { return quantity.standardError == 0; });
    rows.insert(rows.end(), applied->fit.estimates.begin(), applied->fit.estimates.end());
    // Powers of ten leave no room for the errors, which the export still has.
    const bool withErrors = std::ranges::none_of(rows, [&](const Estimate& estimate) {
        return (numberText(estimate.value, 4) + intervalText(applied->fit, estimate))
            .contains(u'×');
    });
    const auto cell = [applied, rows, withErrors](int row, int column) {
        const Estimate& estimate = rows[row];
        if (column != 1) {
            return column == 0 ? estimateSymbol(applied->system.model(), estimate.name)
                               : intervalText(applied->fit, estimate);
        }
        if (!withErrors && estimate.standardError) {
            return numberText(estimate.value, 4);
        }
        return estimate.standardError
                   ? numberText(estimate.value, 4) + " ± " + numberText(*estimate.standardError, 2)
                   : numberText(estimate.value, 2) + u'?';
    };
    return {.headers = {{},
                        withErrors ? QObject::tr("Estimate ± s.e.") : QObject::tr("Estimate"),
                        QObject::tr("95% interval")},
            .rows = static_cast<int>(rows.size()),
            .cell = cell,
            .alignment = Qt::AlignLeft};
}

TableContent comparisonTable(const std::vector<KeptFit>& fits) {
    const auto cell = [fits, differences = differencesInAic(fits)](int row, int column) {
        if (column == 2) {
            return QString::fromStdString(fits[row].name);
        }
        const std::optional<double> value = column == 0 ? fits[row].aic : differences[row];
        return value ? QString::number(*value, 'f', 1).replace(u'-', u'−') : QString("–");
    };
    return {.headers = {QObject::tr("AIC"), QObject::tr("Above best"), QObject::tr("Fit")},
            .rows = static_cast<int>(fits.size()),
            .cell = cell,
            .alignment = Qt::AlignLeft,
            .endsInList = true};
}

TableContent correlationTable(const std::shared_ptr<const AppliedFit>& applied) {
    // Only the triangle under the diagonal, which says it all and fits the card.
    QStringList names;
    for (const Estimate& estimate : applied->fit.estimates) {
        names << estimateSymbol(applied->system.model(), estimate.name);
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
