#include "features/fitting/residual_panel.h"

#include <algorithm>

#include "charts/legend.h"
#include "charts/view_fit.h"
#include "meander/csv.h"
#include "panels/captions.h"
#include "panels/data_layers.h"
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
        const std::vector<Observations::Group>& groups = request.data->observations.groups;
        CsvWriter csv(out);
        csv.text("curve")
            .text(request.problem.model().timeName)
            .text("observed")
            .text("residual")
            .endRow();
        for (std::size_t s = 0; s < misfit.residuals.size(); ++s) {
            const Observations::Series& series = request.data->observations.series[s];
            for (std::size_t i = 0; i < series.times.size(); ++i) {
                csv.text(groups.empty() ? series.name
                                        : series.name + "[" + groups[series.group].name + "]")
                    .number(series.times[i])
                    .number(series.values[i]);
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
    const Model& model = setup().model();
    const bool scaled =
        answer && std::ranges::any_of(answer->request.data->observations.series,
                                      [&](const Observations::Series& series) {
                                          return model.observationModelOf(series.name) != nullptr;
                                      });
    Figure figure{.x = {timeCaption(model)},
                  .y = {scaled ? tr("Data − model, in standard deviations")
                        : answer && answer->request.options.logarithmic ? tr("ln(data / model)")
                                                                        : tr("Data − model")},
                  .layers = {Rule{Qt::Horizontal, 0}}};
    const std::vector<Series> all = listSeries(setup());
    for (std::size_t s = 0; answer && s < answer->result.residuals.size(); ++s) {
        const Observations& observations = answer->request.data->observations;
        const Observations::Series& observed = observations.series[s];
        const auto series = std::ranges::find(all, curveNameOf(model, observed.name),
                                              [](const Series& each) { return each.naming.name; });
        if (series != all.end()) {
            const bool grouped = !observations.groups.empty();
            const Stroke stroke{
                grouped ? inkOfGroup(observations, observed.group) : Ink::ofSeries(series->colour),
                1, Dash::None};
            const Symbol symbol = s / std::max<std::size_t>(observations.groups.size(), 1) % 2 == 0
                                      ? Symbol::Dot
                                      : Symbol::Square;
            figure.layers.emplace_back(
                Curve{{answer, observed.times, answer->result.residuals[s], true}, stroke, symbol});
            if (observations.series.size() == observations.groups.size()) {
                continue;
            }
            addLegendEntry(figure, {shortCaption(series->naming),
                                    {grouped ? Ink() : stroke.ink, 1, Dash::None},
                                    symbol});
        }
    }
    if (answer) {
        addGroupsToLegend(figure, answer->request.data->observations, Dash::None);
    }
    return figure;
}

QString ResidualPanel::remark() const {
    return misfit_.answer() ? QString::fromStdString(misfit_.answer()->result.outcome.message)
                            : QString();
}

}  // namespace meander::ui
