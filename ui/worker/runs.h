#pragma once

#include <array>
#include <optional>
#include <vector>

#include "document/pin.h"
#include "worker/feed.h"

namespace meander::ui {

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

[[nodiscard]] std::vector<Trace> tracesOf(const RunFeed& feed);
[[nodiscard]] std::optional<Trace> firstTraceOf(const RunFeed& feed);

/// The setup's pins. One that has not been computed yet has no run.
[[nodiscard]] std::vector<Trace> pinnedTraces(const Setup& setup, const Runs& runs);

/// Pins the main curve, unless it is the last one pinned.
void addPin(Setup& setup, const Runs& runs);

}  // namespace meander::ui
