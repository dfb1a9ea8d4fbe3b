#include "features/convergence/error_figure.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "document/ranges.h"
#include "meander/csv.h"
#include "panels/captions.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

using Standing = ConvergenceRun::Standing;

Symbol symbolOf(Method method) {
    return method == Method::Euler ? Symbol::Dot
                                   : (method == Method::Heun ? Symbol::Square : Symbol::Triangle);
}

QString orderText(const MethodConvergence& method) {
    return method.order ? QString::number(*method.order, 'f', 1).replace(u'-', u'−')
                        : QStringLiteral("–");
}

bool hasStanding(const ConvergenceStudy& study, Standing standing) {
    return std::ranges::any_of(study.methods, [&](const MethodConvergence& method) {
        return std::ranges::count(method.runs, standing, &ConvergenceRun::standing) > 0;
    });
}

}  // namespace

Ink inkOf(Method method) {
    return Ink::ofSeries(method == Method::Euler ? 1 : (method == Method::Heun ? 2 : 0));
}

QString standingCaption(const ConvergenceRun& run) {
    switch (run.standing) {
    case Standing::Unstable:
        return QObject::tr("unstable");
    case Standing::AtFloor:
        return QObject::tr("rounding only");
    case Standing::Sound:
        break;
    }
    return {};
}

Point ErrorFigure::pointOf(const ConvergenceRun& run, const View& view) const {
    const double x = againstCost ? std::max(1.0, static_cast<double>(run.evaluations)) : run.dt;
    if (run.standing == Standing::Sound) {
        return {x, run.error};
    }
    const double margin = std::pow(view.y.high / view.y.low, 0.03);
    const double top = view.y.high / margin;
    return {x, run.standing == Standing::Unstable ? top : std::max(run.error, view.y.low * margin)};
}

std::optional<View> ErrorFigure::bounds() const {
    std::optional<Range> x;
    std::optional<Range> y;
    for (const MethodConvergence& method : study.methods) {
        for (const ConvergenceRun& run : method.runs) {
            const double across = pointOf(run, {{1, 10}, {1, 10}}).x;
            x = united(x, Range{across, across});
            const double error = run.error > 0 ? run.error : study.errorFloor;
            if (run.standing != Standing::Unstable && error > 0) {
                y = united(y, Range{error, error});
            }
        }
    }
    if (y && hasStanding(study, Standing::Unstable)) {
        y->high *= std::max(10.0, std::pow(y->high / y->low, 0.13));
    }
    return x ? std::optional(View{*x, y.value_or(Range{1e-16, 1})}) : std::nullopt;
}

Figure ErrorFigure::figure(const Model& model, const View& view, double currentStep,
                           bool stepInUse) const {
    Figure figure{
        .x = {againstCost ? QObject::tr("Evaluations of the rates") : QObject::tr("Step dt"), true},
        .y = {QObject::tr("Error at %1 = %2")
                  .arg(QString::fromStdString(model.timeName), numberText(study.endTime, 4)),
              true},
        .footnote = QString::fromStdString(study.remark)};
    if (!againstCost) {
        figure.layers.emplace_back(
            Rule{.at = currentStep,
                 .stroke = {{Ink::Role::Muted}, 1, stepInUse ? Dash::Solid : Dash::Dotted},
                 .label = (stepInUse ? QString("dt = %1") : QObject::tr("usual dt = %1"))
                              .arg(numberText(currentStep, 4))});
    }
    if (hasStanding(study, Standing::AtFloor) && study.errorFloor > 0) {
        figure.layers.emplace_back(Rule{Qt::Horizontal,
                                        study.errorFloor,
                                        {{Ink::Role::Muted}, 1, Dash::Dashed},
                                        QObject::tr("limit set by rounding")});
    }
    for (const MethodConvergence& method : study.methods) {
        const Stroke stroke{inkOf(method.method), 1.8};
        std::vector<Point> line;
        std::vector<Layer> markers;
        for (const ConvergenceRun& run : method.runs) {
            const Point at = pointOf(run, view);
            const bool unstable = run.standing == Standing::Unstable;
            line.push_back({at.x, unstable ? std::numeric_limits<double>::quiet_NaN() : at.y});
            const Symbol unsound = unstable ? Symbol::Cross : Symbol::Ring;
            markers.emplace_back(
                Marker{at, run.standing == Standing::Sound ? symbolOf(method.method) : unsound,
                       stroke.ink, 8});
        }
        figure.layers.emplace_back(Curve{samplesOf(line), stroke});
        figure.layers.insert(figure.layers.end(), markers.begin(), markers.end());
        const QString name = methodCaption(method.method);
        figure.legend.push_back(
            {method.order ? QObject::tr("%1, order %2").arg(name, orderText(method)) : name, stroke,
             symbolOf(method.method)});
    }
    // The crosses stand in a row, whose left end has room beside it.
    Marker* leftmost = nullptr;
    for (Layer& layer : figure.layers) {
        auto* marker = std::get_if<Marker>(&layer);
        if (marker != nullptr && marker->symbol == Symbol::Cross &&
            (leftmost == nullptr || marker->at.x < leftmost->at.x)) {
            leftmost = marker;
        }
    }
    if (leftmost != nullptr) {
        leftmost->label = QObject::tr("unstable");
    }
    return figure;
}

TableContent errorTable(std::shared_ptr<const ConvergenceStudy> study) {
    if (study->methods.empty()) {
        return {};
    }
    const auto steps = static_cast<int>(study->methods.front().runs.size());
    TableContent content{.headers = {"dt"}, .rows = steps + 1};
    for (const MethodConvergence& method : study->methods) {
        content.headers << methodCaption(method.method);
    }
    content.cell = [study, steps](int row, int column) {
        const MethodConvergence& method = study->methods[std::max(column - 1, 0)];
        if (std::cmp_greater_equal(row, method.runs.size())) {
            return row < steps ? QString()
                               : (column == 0 ? QObject::tr("Order") : orderText(method));
        }
        const ConvergenceRun& run = method.runs[row];
        if (column == 0) {
            return numberText(run.dt, 4);
        }
        return run.standing == Standing::Sound ? numberText(run.error, 3) : standingCaption(run);
    };
    content.copiedCell = [study = std::move(study), shown = content.cell](int row, int column) {
        const auto& runs = study->methods[std::max(column - 1, 0)].runs;
        if (std::cmp_greater_equal(row, runs.size()) || !std::isfinite(runs[row].error)) {
            return shown(row, column);
        }
        return QString::fromStdString(exactText(column == 0 ? runs[row].dt : runs[row].error));
    };
    return content;
}

}  // namespace meander::ui
