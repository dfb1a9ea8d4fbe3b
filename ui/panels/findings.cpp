#include "panels/findings.h"

#include <cmath>

#include "charts/view_fit.h"
#include "document/document.h"
#include "panels/layer_keys.h"
#include "worker/trace.h"

namespace meander::ui {
namespace {

template <typename Request>
typename FeedOf<Request>::Shared usableAnswer(const FeedOf<Request>& feed,
                                              const Document& document) {
    const auto& answer = feed.answer();
    if (!answer || &answer->request.problem.model() != &document.setup().model() ||
        feed.progress() || !feed.trouble().isEmpty()) {
        return nullptr;
    }
    const bool current = answer->request.problem == problemOf(document.setup());
    return current || feed.isBusy() ? answer : nullptr;
}

}  // namespace

Skeleton SkeletonRequest::compute(const Supervision& supervision) const {
    Skeleton skeleton{findEquilibria(problem.system, problem.conditions, region, supervision)};
    int saddlesLeft = withSeparatrices ? 24 : 0;
    for (const Equilibrium& equilibrium : skeleton.found.equilibria) {
        if (equilibrium.type == EquilibriumType::Saddle && saddlesLeft-- > 0) {
            std::ranges::move(findSeparatrices(problem.system, problem.conditions, equilibrium,
                                               region, {supervision.stop}),
                              std::back_inserter(skeleton.separatrices));
        }
    }
    return skeleton;
}

Findings::Findings(Document& document, Runs& runs)
    : skeletons(document, JobLane::Priority::Background),
      cycles(document, JobLane::Priority::Background),
      document_(&document),
      runs_(&runs) {
    connect(&document, &Document::modelSwitched, this, [this] {
        inView_.clear();
        selected_.reset();
    });
    connect(&skeletons, &Feed::updated, this, &Findings::followSelection);
}

void Findings::lookAt(std::map<std::string, Range> inView) {
    inView_ = std::move(inView);
}

void Findings::seekEquilibria() {
    const Setup& setup = document_->setup();
    if (setup.model().timeDependent) {
        skeletons.clear();
        return;
    }
    // The region holds still with the axes, and otherwise waits for the run that it surrounds.
    if (!document_->isDragging() || region_.size() != setup.model().variables.size()) {
        if (awaitsRun()) {
            return;
        }
        region_ = region();
    }
    skeletons.request({problemOf(setup), region_, showsSeparatrices(setup)});
}

bool Findings::awaitsRun() const {
    const Setup& setup = document_->setup();
    const std::vector<Variable>& variables = setup.model().variables;
    if (runs_->main.isImminent()) {
        return inView_.size() != variables.size();
    }
    // Before the first run, however slow, some variables have no region to be searched.
    const bool awaited = !runs_->main.answer() && runs_->main.trouble().isEmpty();
    for (std::size_t i = 0; awaited && i < variables.size(); ++i) {
        if (!setup.region(i) && !inView_.contains(variables[i].name)) {
            return true;
        }
    }
    return false;
}

void Findings::seekCycle() {
    cycles.request({problemOf(document_->setup())});
}

FeedOf<SkeletonRequest>::Shared Findings::skeleton() const {
    return usableAnswer(skeletons, *document_);
}

FeedOf<CycleRequest>::Shared Findings::cycle() const {
    return usableAnswer(cycles, *document_);
}

void Findings::select(std::optional<std::size_t> index) {
    const auto answer = skeleton();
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

std::vector<Range> Findings::region() const {
    const Setup& setup = document_->setup();
    const std::optional<Trace> main = firstTraceOf(runs_->main);
    std::vector<Range> ranges;
    for (const Variable& variable : setup.model().variables) {
        if (const auto shown = inView_.find(variable.name); shown != inView_.end()) {
            ranges.push_back(shown->second);
            continue;
        }
        const std::optional<Range> written = setup.region(ranges.size());
        const std::optional<Range> visited = main ? main->extent(variable.name) : std::nullopt;
        // Populations rest at zero, even where the trajectory does not go near it.
        ranges.push_back(written ? *united(written, visited)
                                 : padded(*united(visited, Range{}), false, 0.25));
    }
    return ranges;
}

void Findings::followSelection() {
    const auto answer = skeleton();
    if (!selected_ || !answer) {
        return;
    }
    const std::vector<Range>& ranges = answer->request.region;
    const std::vector<Equilibrium>& equilibria = answer->result.found.equilibria;
    std::optional<std::size_t> nearest;
    double least = 0.3;  // Of the region: one that is farther than this is another equilibrium.
    for (std::size_t i = 0; i < equilibria.size() && selectedState_.size() == ranges.size(); ++i) {
        double distance = 0;
        for (std::size_t j = 0; j < ranges.size(); ++j) {
            distance = std::hypot(distance,
                                  (equilibria[i].state[j] - selectedState_[j]) / ranges[j].width());
        }
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    select(nearest);
}

}  // namespace meander::ui
