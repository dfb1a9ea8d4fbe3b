#include "document/file/upgrade.h"

#include "document/ranges.h"
#include "meander/language.h"

namespace meander::inline document {
namespace {

/// Version 1 put start values at the span's low end, whatever time the text gave them. It counted
/// dates in days, and moved a first time that lay outside the span to its start.
void upgradeFirstVersion(Work& work) {
    const Model model = parseModel(work.model).model.value();
    const Range span = work.settings.chosenSpan.value_or(model.span);
    if (!model.discrete && (span.low < model.startTime || model.startTimeIn(span))) {
        work.settings.chosenStartTime = span.low;
    }
    if (work.data) {
        DataMatch& match = work.data->match;
        const std::optional<Range> times =
            boundsOf(work.data->table->columns[match.timeColumn].values);
        match.plainTimes = true;
        if (!match.origin && times && !work.data->placedIn.contains(times->low)) {
            match.origin = times->low;
        }
    }
}

}  // namespace

void upgrade(Work& work, std::size_t version) {
    if (version < 2) {
        upgradeFirstVersion(work);
    }
}

}  // namespace meander::inline document
