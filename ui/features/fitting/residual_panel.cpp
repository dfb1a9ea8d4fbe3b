#include "features/fitting/residual_panel.h"

#include <algorithm>

#include "charts/view_fit.h"
#include "meander/csv.h"
#include "panels/captions.h"
#include "panels/series_list.h"

namespace meander::ui {

ResidualPanel::ResidualPanel(const Workbench& bench)
    : ChartPanel(bench, "residuals", tr("Residuals")), misfit_(bench.document) {
    own(misfit_);
    addFitTool();
}

bool ResidualPanel::suits(const Setup& setup) const {
    return setup.data && !setup.data->matched->observations.series.empty();
}

std::vector<CsvSource> ResidualPanel::csvSources() const {
    const auto write = [request = MisfitRequest::of(setup()).value()](
                           std::ostream& out, const Supervision& supervision) {
        const Misfit misfit = request.compute(supervision);
        CsvWriter csv(out);
        csv.text("curve")
            .text(request.problem.model().timeName)
            .text("observed")
            .text("residual")
            .endRow();
        for (std::size_t s = 0; s < misfit.residuals.size(); ++s) {
            const Observations::Series& series = request.data->observations.series[s];
            for (std::size_t i = 0; i < series.times.size(); ++i) {
                csv.text(series.name).number(series.times[i]).number(series.values[i]);
                csv.number(misfit.residuals[s][i]).endRow();
            }
        }
        return misfit.outcome;
    };
    return {{title(), write}};
}

void ResidualPanel::requestWork() {
    misfit_.request(MisfitRequest::of(setup()).value());
    ChartPanel::requestWork();
}

std::optional<ChartPanel::Framing> ResidualPanel::framing() {
    if (misfit_.isBusy() || !misfit_.answer()) {
        return std::nullopt;
    }
    double reach = 0;
    for (const std::vector<double>& residuals : misfit_.answer()->result.residuals) {
        const Range bounds = boundsOf(residuals).value_or(Range{});
        reach = std::max({reach, -bounds.low, bounds.high});
    }
    const View needed{{setup().span().low, misfit_.answer()->request.data->observations.lastTime},
                      {-reach, reach}};
    return Framing{{withMargin(needed.x), padded(needed.y, false, 0.08)},
                   needed,
                   QString::fromStdString(setup().data->name)};
}

Figure ResidualPanel::makeFigure() const {
    const auto& answer = misfit_.answer();
    Figure figure{
        .x = {timeCaption(setup().model())},
        .y = {answer && answer->request.logarithmic ? tr("ln(data / model)") : tr("Data − model")},
        .layers = {Rule{Qt::Horizontal, 0}}};
    const std::vector<Series> all = listSeries(setup());
    for (std::size_t s = 0; answer && s < answer->result.residuals.size(); ++s) {
        const Observations::Series& observed = answer->request.data->observations.series[s];
        const auto series = std::ranges::find(all, observed.name,
                                              [](const Series& each) { return each.naming.name; });
        if (series != all.end()) {
            const Stroke stroke{Ink::ofSeries(series->colour), 1, Dash::None};
            const Symbol symbol = s % 2 == 0 ? Symbol::Dot : Symbol::Square;
            figure.layers.emplace_back(
                Curve{{answer, observed.times, answer->result.residuals[s], true}, stroke, symbol});
            figure.legend.push_back({shortCaption(series->naming), stroke, symbol});
        }
    }
    return figure;
}

QString ResidualPanel::remark() const {
    return misfit_.answer() ? QString::fromStdString(misfit_.answer()->result.outcome.message)
                            : QString();
}

}  // namespace meander::ui
