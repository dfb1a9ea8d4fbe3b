#include "model/expression/dynamics.h"

#include <algorithm>

namespace meander {

std::vector<NodeId*> Dynamics::formulas() {
    std::vector<NodeId*> all;
    const auto add = [&](std::span<NodeId> list) {
        std::ranges::transform(list, std::back_inserter(all), [](NodeId& id) { return &id; });
    };
    add(rates);
    add(startValues);
    add(quantities);
    for (std::optional<NodeId>& form : exactSolutions) {
        if (form) {
            all.push_back(&*form);
        }
    }
    for (EventRule& rule : events) {
        all.push_back(&rule.condition);
        for (EventRule::Assignment& assignment : rule.assignments) {
            all.push_back(&assignment.value);
        }
    }
    for (ObservationRule& rule : observed) {
        add(rule.arguments);
        add(rule.changes);
    }
    return all;
}

}  // namespace meander
