#pragma once

#include <array>
#include <optional>
#include <vector>

#include "meander/solve.h"
#include "worker/feed.h"

namespace meander::ui {

struct Pin;
struct Setup;

/// A trajectory with what a chart needs to frame it. Its columns are the variables, then the
/// quantities.
struct Run {
    Trajectory trajectory;
    /// Each column's least and greatest value, short of the last rush of a runaway.
    std::vector<std::optional<Range>> extents;
    std::vector<double> exactTimes;
    std::vector<std::vector<double>> exact;  ///< [variable][row]; empty without a closed form.
};

struct RunRequest {
    static constexpr bool usefulInPart = true;

    std::vector<Problem> problems;
    SolveOptions options;
    bool withExact = false;

    [[nodiscard]] std::vector<Run> compute(const Supervision& supervision) const;
    bool operator==(const RunRequest&) const = default;
};

/// For the pins that came without their curves.
struct PinRequest {
    static constexpr bool usefulInPart = true;

    std::vector<std::shared_ptr<const Pin>> pins;

    [[nodiscard]] std::vector<Run> compute(const Supervision& supervision) const;
    bool operator==(const PinRequest&) const = default;
};

[[nodiscard]] Problem problemOf(const Setup& setup);
/// The setup's solver options for one method, without those that the method ignores.
[[nodiscard]] SolveOptions optionsFor(const Setup& setup, Method method);

using RunFeed = FeedOf<RunRequest>;

/// The trajectories that several views share. Each kind has its own lane, so that a slow
/// comparison does not hold back the main curve.
class Runs : public QObject {
public:
    explicit Runs(Document& document);

    RunFeed main;
    RunFeed comparison;  ///< Has no answer without a second method.
    RunFeed further;     ///< Has no answer without further starts.
    FeedOf<PinRequest> pins;

    [[nodiscard]] std::array<Feed*, 4> feeds() { return {&main, &comparison, &further, &pins}; }

private:
    void follow(const Document& document);
};

}  // namespace meander::ui
