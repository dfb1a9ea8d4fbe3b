#pragma once

#include <string>
#include <unordered_set>

#include "io/sbml/network.h"

namespace meander::sbml {

using IdSet = std::unordered_set<std::string>;

/// The ids whose value can change in a run, and time's mark.
[[nodiscard]] IdSet changingIds(const Network& network);

[[nodiscard]] bool changes(const Formula& formula, const IdSet& changing);

/// Turns the reactions' flows into rates, and resolves rateOf. A concentration in a compartment
/// that changes size gets a rule, from a new symbol for its amount; if the file gives it as a
/// concentration, it keeps that initial value as well.
void deriveRates(Network& network, const Remarks& remarks);

/// Comes after deriveRates. Makes each trigger a condition of model text, and has events conserve
/// amounts as they resize a compartment.
void adaptEvents(Network& network, const Remarks& remarks);

/// Comes after adaptEvents. Rewrites the initial values in terms of constants and of x(0), since
/// they hold only at the start. Whatever is left with neither rule nor rate, and is set by an
/// event, is a plain number.
void deriveStartValues(Network& network);

/// Comes last. A parameter must be finite, but a quantity need not be, and 0*t makes one of it.
/// One that nothing uses is left out, as it could be neither drawn nor written in a table.
void admitInfiniteValues(Network& network, Remarks& remarks);

}  // namespace meander::sbml
