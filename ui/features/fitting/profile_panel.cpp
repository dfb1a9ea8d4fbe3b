#include "features/fitting/profile_panel.h"

#include <QToolButton>

#include "controls/choice_menu.h"
#include "document/ranges.h"
#include "features/fitting/fit_tables.h"
#include "meander/csv.h"
#include "state/document.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

constexpr std::string_view profileKey = "profile:";

/// An open end is drawn only as far as it takes to see that the profile has levelled off.
Range shownValues(const Profile& profile) {
    const std::vector<double>& deviances = profile.deviances;
    std::size_t first = 0;
    std::size_t last = deviances.size() - 1;
    while (!profile.low && first + 4 < last &&
           std::abs(deviances[first + 3] - deviances.front()) < 0.01) {
        ++first;
    }
    while (!profile.high && first + 4 < last &&
           std::abs(deviances[last - 3] - deviances.back()) < 0.01) {
        --last;
    }
    return {profile.values[first], profile.values[last]};
}

bool spansDecades(Range values) {
    return values.low > 0 && values.high > 50 * values.low;
}

/// Between the points, the root of the deviance is nearly straight.
std::vector<Point> smoothed(const Profile& profile) {
    constexpr int pieces = 6;
    std::vector<Point> points{{profile.values[0], profile.deviances[0]}};
    for (std::size_t i = 1; i < profile.values.size(); ++i) {
        for (int k = 1; k <= pieces; ++k) {
            const double share = 1.0 * k / pieces;
            const double root = std::lerp(std::sqrt(profile.deviances[i - 1]),
                                          std::sqrt(profile.deviances[i]), share);
            points.push_back(
                {std::lerp(profile.values[i - 1], profile.values[i], share), root * root});
        }
    }
    return points;
}

}  // namespace

ProfilePanel::ProfilePanel(const Workbench& bench)
    : ChartPanel(bench, "profile", tr("Profile")),
      choice_(addMenuTool("profiled", tr("Choose the value to show"),
                          [this](QMenu& menu) { fillChoices(menu); })) {
    addFitTool();
}

bool ProfilePanel::suits(const Setup& setup) const {
    return setup.data && setup.data->applied && !setup.data->applied->fit.profiles.empty();
}

std::vector<CsvSource> ProfilePanel::csvSources() const {
    return {{title(), [applied = setup().data->applied](std::ostream& out, const Supervision&) {
                 writeProfilesCsv(out, applied->fit);
                 return Outcome();
             }}};
}

const Profile& ProfilePanel::chosen() const {
    const Fit& fit = setup().data->applied->fit;
    const auto picked = std::ranges::find_if(fit.profiles, [&](const Profile& profile) {
        return setup().isShown(std::string(profileKey) + profile.name, false);
    });
    // Those of the derived quantities come last, and matter most.
    return picked != fit.profiles.end()
               ? *picked
               : fit.profiles[fit.estimates.size() < fit.profiles.size() ? fit.estimates.size()
                                                                         : 0];
}

void ProfilePanel::fillChoices(QMenu& menu) {
    std::vector<Choice> choices;
    for (const Profile& profile : setup().data->applied->fit.profiles) {
        const auto choose = [this, key = std::string(profileKey) + profile.name](bool /*checked*/) {
            showOnly(tr("choosing a profile"), profileKey, key);
        };
        choices.push_back({QString::fromStdString(std::string(profileKey) + profile.name),
                           estimateSymbol(setup().data->applied->system.model(), profile.name),
                           &profile == &chosen(), choose});
    }
    addChoices(menu, std::move(choices), Choosing::One);
}

std::optional<ChartPanel::Framing> ProfilePanel::framing() {
    const Range values = shownValues(chosen());
    const View view{padded(values, spansDecades(values), 0.02),
                    {0, 1.7 * setup().data->applied->fit.profileLevel}};
    return Framing{
        view, {values, view.y}, sharedOccasion() + QString::fromStdString(chosen().name)};
}

Figure ProfilePanel::makeFigure() const {
    const std::shared_ptr<const AppliedFit>& applied = setup().data->applied;
    const Profile& profile = chosen();
    const double level = applied->fit.profileLevel;
    const Ink ink{Ink::Role::Accent};
    Figure figure{
        .x = {estimateSymbol(applied->system.model(), profile.name),
              spansDecades(shownValues(profile))},
        .y = {tr("Twice the loss in log-likelihood")},
        .layers = {Rule{Qt::Horizontal, level, {{Ink::Role::Muted}, 1, Dash::Dashed}},
                   Curve{samplesOf(smoothed(profile)), {ink, 2.2}}},
        .legend = {{tr("Best fit at each value"), {ink, 2.2}},
                   {tr("95% level"), {{Ink::Role::Muted}, 1, Dash::Dashed}}},
        .footnote = tr("95% interval: %1").arg(intervalText(applied->fit, {profile.name}))};
    for (const std::optional<double>& end : {profile.low, profile.high}) {
        if (end) {
            figure.layers.emplace_back(
                Marker{{*end, level}, Symbol::Dot, ink, 8, numberText(*end, 4)});
        }
    }
    for (const auto& [end, side] : {std::pair(profile.low, 0), {profile.high, 1}}) {
        if (const Range values = shownValues(profile); !end) {
            const double at = side == 0 ? values.low : values.high;
            const double height = profile.deviances[std::ranges::lower_bound(profile.values, at) -
                                                    profile.values.begin()];
            figure.layers.emplace_back(
                Marker{{at, height},
                       Symbol::Ring,
                       ink,
                       8,
                       side == 0 ? tr("No lower limit") : tr("No upper limit")});
        }
    }
    return figure;
}

QString ProfilePanel::remark() const {
    return standingFit(setup()) == nullptr
               ? tr("This is of the last fit. The model or its values have changed since.")
               : QString();
}

void ProfilePanel::redraw() {
    if (suits(setup())) {
        ChartPanel::redraw();
        choice_->setText(tr("Show %1").arg(
            estimateSymbol(setup().data->applied->system.model(), chosen().name)));
    }
}

}  // namespace meander::ui
