#include "features/equilibria/findings.h"

#include <cmath>

#include "analyses/support/support.h"
#include "document/ranges.h"
#include "numerics/mapped.h"
#include "panels/layer_keys.h"
#include "state/document.h"
#include "worker/runs.h"

namespace meander::ui {
namespace {

template <typename Request>
typename FeedOf<Request>::Shared usableAnswer(const FeedOf<Request>& feed,
                                              const Document& document) {
    const auto answer = feed.answerOfCurrentModel();
    if (!answer || feed.isStale()) {
        return nullptr;
    }
    const bool current = answer->request.problem == document.setup().problem();
    return current || feed.isBusy() ? answer : nullptr;
}

}  // namespace

Findings::Findings(Document& document, Runs& runs)
    : survey(document),
      equilibria(document, JobLane::Priority::Background),
      cycles(document, JobLane::Priority::Background),
      document_(&document),
      runs_(&runs) {
    connect(&document, &Document::modelSwitched, this, [this] {
        inView_.clear();
        selected_.reset();
    });
    connect(&equilibria, &Feed::updated, this, &Findings::followSelection);
}

void Findings::lookAt(std::map<std::string, Range> inView) {
    inView_ = std::move(inView);
}

void Findings::seekSurvey() {
    const Problem problem = document_->setup().problem();
    if (!refusalOf(Analysis::Equilibria, problem.model(), problem.conditions).empty()) {
        survey.clear();
    } else if (!document_->isDragging() || !survey.answerOfCurrentModel()) {
        survey.request({problem});
    }
}

bool Findings::includeEquilibria(std::span<const std::size_t> variables,
                                 std::span<Range* const> ranges) {
    constexpr double reach = 30;
    constexpr std::size_t mostIncluded = 16;
    const Setup& setup = document_->setup();
    if (setup.data || std::ranges::all_of(
                          variables, [&](std::size_t i) { return setup.region(i).has_value(); })) {
        return true;
    }
    seekSurvey();
    const auto answer = survey.answerOfCurrentModel();
    if (survey.isImminent() || !answer || answer->result.states.size() > mostIncluded) {
        return !survey.isImminent();
    }
    const std::vector<double> sizes =
        mapped(ranges, [](const Range* range) { return std::max(-range->low, range->high); });
    for (const std::vector<double>& state : answer->result.states) {
        const bool near = std::ranges::equal(variables, sizes, [&](std::size_t i, double size) {
            return size == 0 || std::abs(state[i]) <= reach * size;
        });
        for (std::size_t k = 0; near && k < variables.size(); ++k) {
            if (const double value = state[variables[k]]; !setup.region(variables[k])) {
                *ranges[k] = *united(*ranges[k], Range{value, value});
            }
        }
    }
    return true;
}

void Findings::seekEquilibria() {
    const Setup& setup = document_->setup();
    EquilibriaRequest request(setup);
    if (!refusalOf(Analysis::Equilibria, setup.model(), request.problem.conditions).empty()) {
        equilibria.clear();
        return;
    }
    if (!document_->isDragging() || regionFor_ != setup.source) {
        const std::vector<Variable>& variables = setup.model().variables;
        if (runs_->main.isImminent() && inView_.size() != variables.size()) {
            return;
        }
        region_ = request.region;
        regionFor_ = setup.source;
        const std::optional<Trace> main = firstTraceOf(runs_->main);
        for (std::size_t i = 0; i < variables.size(); ++i) {
            if (const auto shown = inView_.find(variables[i].name); shown != inView_.end()) {
                region_->confine(i, shown->second);
            } else if (const auto drawn = main ? main->extent(variables[i].name) : std::nullopt;
                       drawn) {
                region_->widen(i, *drawn);
            }
        }
    }
    request.region = *region_;
    if (region_->needsSurvey()) {
        seekSurvey();
        const auto surveyed = survey.answerOfCurrentModel();
        if (!surveyed) {
            return;
        }
        request.survey = {surveyed, &surveyed->result};
    }
    request.withSeparatrices = showsSeparatrices(setup);
    equilibria.request(std::move(request));
}

void Findings::seekCycle() {
    cycles.request({document_->setup().problem()});
}

FeedOf<EquilibriaRequest>::Shared Findings::equilibriumSet() const {
    return usableAnswer(equilibria, *document_);
}

FeedOf<CycleRequest>::Shared Findings::cycle() const {
    return usableAnswer(cycles, *document_);
}

void Findings::select(std::optional<std::size_t> index) {
    const auto answer = equilibriumSet();
    if (!answer || index >= answer->result.found.equilibria.size()) {
        index.reset();
    }
    if (index) {
        selectedState_ = answer->result.found.equilibria[*index].state;
    }
    if (std::exchange(selected_, index) != index) {
        Q_EMIT selectionChanged();
    }
}

void Findings::markSlider(const SliderTicks& ticks) {
    if (std::exchange(ticks_, ticks) != ticks) {
        Q_EMIT ticksChanged(ticks_);
    }
}

void Findings::followSelection() {
    const auto answer = equilibriumSet();
    if (!selected_ || !answer) {
        return;
    }
    const std::vector<Range>& ranges = answer->result.region;
    const std::vector<Equilibrium>& found = answer->result.found.equilibria;
    std::optional<std::size_t> nearest;
    double least = 0.3;  // Of the region: one that is farther than this is another equilibrium.
    for (std::size_t i = 0; i < found.size() && selectedState_.size() == ranges.size(); ++i) {
        double distance = 0;
        for (std::size_t j = 0; j < ranges.size(); ++j) {
            distance =
                std::hypot(distance, (found[i].state[j] - selectedState_[j]) / ranges[j].width());
        }
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    select(nearest);
}

}  // namespace meander::ui
