#include "features/time_series/landmark_marks.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "charts/plot.h"
#include "controls/number_field.h"
#include "controls/small_widgets.h"
#include "meander/csv.h"
#include "panels/captions.h"
#include "panels/handle_drag.h"
#include "panels/layer_keys.h"
#include "state/document.h"
#include "theme/magnification.h"
#include "theme/number_text.h"
#include "theme/plain_text.h"

namespace meander::ui {
namespace {

/// Below the handles of start points and equilibria.
constexpr int levelHandle = std::numeric_limits<int>::min();
/// Each costs a run of its own.
constexpr std::size_t mostSubjects = 8;

void addPeaks(Figure& figure, const LandmarkRequest::Subject& subject, const Landmarks& turns,
              const Model& model) {
    std::vector<Landmark> peaks = turns.found;
    std::erase_if(peaks, [](const Landmark& turn) { return !turn.rising; });
    // Equal peaks differ by rounding, which must not make the label hop among them.
    const Landmark* highest = nullptr;
    for (const Landmark& peak : peaks) {
        if (highest == nullptr || peak.value > highest->value + 1e-6 * std::abs(highest->value)) {
            highest = &peak;
        }
    }
    for (const Landmark& peak : peaks) {
        const QString label =
            QString("%1: %2 at %3 = %4")
                .arg(nameCaption(subject.series.naming.name), numberText(peak.value, 4),
                     nameCaption(model.timeName), numberText(peak.time, 4));
        figure.layers.emplace_back(Marker{{peak.time, peak.value * subject.factor},
                                          Symbol::Ring,
                                          Ink::ofSeries(subject.series.colour),
                                          8,
                                          &peak == highest ? label : QString()});
    }
}

QString crossingText(const LandmarkRequest::Subject& subject, const Landmarks& crossings,
                     const LandmarkRequest& request) {
    constexpr std::size_t mostListed = 3;
    const Model& model = request.problem.model();
    QStringList times;
    for (std::size_t i = 0; i < std::min(crossings.found.size(), mostListed); ++i) {
        times << numberText(crossings.found[i].time);
    }
    if (crossings.found.size() > mostListed) {
        times << "…";
    }
    const QString level =
        subject.factor == 1 ? QString() : u' ' + numberText(*request.level / subject.factor);
    return QString("%1%2: %3 = %4 %5")
        .arg(shortCaption(subject.series.naming), level, nameCaption(model.timeName),
             times.join(", "),
             times.size() > 2 ? QString() : QString::fromStdString(model.timeUnit))
        .trimmed();
}

}  // namespace

std::vector<LandmarkRequest::Found> LandmarkRequest::compute(const Supervision& supervision) const {
    std::vector<Found> all;
    for (const Subject& subject : subjects) {
        const std::string& name = subject.series.naming.name;
        Found& found = all.emplace_back();
        if (peaks) {
            found.turns =
                findTurningPoints(problem.system, problem.conditions, name, options, supervision);
        }
        if (level) {
            found.crossings = findCrossings(problem.system, problem.conditions, name,
                                            *level / subject.factor, options, supervision);
        }
    }
    return all;
}

LandmarkMarks::LandmarkMarks(Document& document, Plot& plot)
    : feed(document),
      document_(&document),
      field_(new NumberField([this](double level) { setLevel(level); })),
      crossings_(named("crossings", makeParagraph(Role::Muted))) {
    field_->setObjectName("level");
    field_->setAccessibleName(tr("Level"));
    setMagnifiedSize(field_, 78, 26);
    crossings_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    // The chart must not move under the pointer as the text grows.
    crossings_->setFixedHeight(2 * crossings_->fontMetrics().lineSpacing() + 2);
    crossings_->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    setLayout(makeRow({makeLabel(tr("Level"), Role::Muted), field_, {crossings_, 1}},
                      {.margins = {12, 0, 8, 3}}));
    hide();

    connect(field_, &NumberField::problemChanged, this, [this](const QString& problem) {
        problem.isEmpty() ? showCrossings() : crossings_->setText(problem);
    });
    connect(&plot, &Plot::handleDragged, this,
            [this, &plot](int handle, Point to, Plot::DragPhase phase) {
                if (handle == levelHandle) {
                    const double pixel = plot.toData(plot.toPixels(to) - QPointF(0, 1)).y - to.y;
                    duringDrag(*document_, phase, [&] { setLevel(roundestNear(to.y, pixel)); });
                }
            });
}

void LandmarkMarks::switchLevel(bool on, Range values) {
    setLevel(on ? std::optional(
                      roundestNear(std::midpoint(values.low, values.high), 0.15 * values.width()))
                : std::nullopt);
}

void LandmarkMarks::setLevel(std::optional<double> level) {
    document_->edit(tr("setting the level line"), [level](Setup& setup) { setup.level = level; });
}

void LandmarkMarks::requestWork(const Magnification& magnification) {
    const Setup& setup = document_->setup();
    LandmarkRequest request{.problem = setup.problem(),
                            .options = setup.solver(),
                            .peaks = setup.isShown(layer::peaks, false),
                            .level = setup.level};
    if (!request.peaks && !request.level) {
        feed.clear();
        return;
    }
    for (const Series& series : shownSeries(setup)) {
        if (request.subjects.size() < mostSubjects &&
            series.naming.name != magnification.drifting) {
            request.subjects.push_back({series, magnification.of(series.naming.name)});
        }
    }
    feed.request(std::move(request));
}

FeedOf<LandmarkRequest>::Shared LandmarkMarks::answer() const {
    return feed.isStale() ? nullptr : feed.answer();
}

void LandmarkMarks::addLayers(Figure& figure) const {
    if (const std::optional<double> level = document_->setup().level) {
        figure.layers.emplace_back(Rule{Qt::Horizontal,
                                        *level,
                                        {{Ink::Role::Text}, 1.3, Dash::LongDash},
                                        numberText(*level),
                                        levelHandle});
    }
    const auto found = answer();
    for (std::size_t i = 0; found && i < found->result.size(); ++i) {
        const LandmarkRequest::Subject& subject = found->request.subjects[i];
        addPeaks(figure, subject, found->result[i].turns, found->request.problem.model());
        const std::vector<Landmark>& crossings = found->result[i].crossings.found;
        for (const Landmark& crossing : crossings) {
            figure.layers.emplace_back(
                Marker{{crossing.time, crossing.value * subject.factor},
                       Symbol::Diamond,
                       Ink::ofSeries(subject.series.colour),
                       10,
                       crossings.size() <= 2 ? numberText(crossing.time) : QString()});
        }
    }
}

void LandmarkMarks::showCrossings() {
    const std::optional<double> level = document_->setup().level;
    setVisible(level.has_value());
    const auto found = answer();
    if (!level) {
        return;
    }
    field_->setValue(*level);
    QStringList lines;
    for (std::size_t i = 0; found && i < found->result.size(); ++i) {
        if (const Landmarks& crossings = found->result[i].crossings; !crossings.found.empty()) {
            lines << crossingText(found->request.subjects[i], crossings, found->request);
        }
    }
    if (lines.isEmpty() && found && found->request.level) {
        lines << tr("No curve crosses this level. Drag the line.");
    }
    crossings_->setText(lines.join(lines.size() > 2 ? "; " : "\n"));
    crossings_->setToolTip(plainToolTip(lines.join("; ")));
}

std::optional<CsvSource> LandmarkMarks::csvSource() const {
    const auto write = [found = answer()](std::ostream& out, const Supervision&) {
        CsvWriter csv(out);
        csv.text("curve").text("landmark").text(found->request.problem.model().timeName);
        csv.text("value").endRow();
        for (std::size_t i = 0; i < found->result.size(); ++i) {
            const auto writeAll = [&](const Landmarks& all, const char* rising,
                                      const char* falling) {
                for (const Landmark& landmark : all.found) {
                    csv.text(found->request.subjects[i].series.naming.name);
                    csv.text(landmark.rising ? rising : falling);
                    csv.number(landmark.time).number(landmark.value).endRow();
                }
            };
            writeAll(found->result[i].turns, "peak", "trough");
            writeAll(found->result[i].crossings, "crossing up", "crossing down");
        }
        return Outcome{};
    };
    return answer() ? std::optional(CsvSource{tr("Peaks and crossings"), write}) : std::nullopt;
}

}  // namespace meander::ui
