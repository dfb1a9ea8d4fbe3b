#pragma once

#include <map>
#include <optional>
#include <string>

#include "io/xpp/statements.h"
#include "meander/method.h"

namespace meander::xpp {

/// The `@` options that have a counterpart, from the file or from one of its sets.
struct Options {
    std::optional<double> total;
    std::optional<double> startTime;
    std::optional<double> dt;
    std::optional<Method> method;
    bool discrete = false;
    bool solid = false;                         ///< The plot has three dimensions.
    std::map<std::string, std::string> curves;  ///< By option: xp, yp, zp, yp2 and so on.
    std::map<std::string, double> limits;       ///< By option: xlo, ymax and so on.

    /// `item.name` is in lower case. Throws InputError.
    void read(const Item& item, int line, Messages& messages);

    [[nodiscard]] double start() const { return startTime.value_or(0); }
    [[nodiscard]] bool backwards() const { return !discrete && dt && *dt < 0; }

    /// Of a run from `from`, with XPPAUT's default.
    [[nodiscard]] double end(double from) const;
};

/// Throws InputError.
[[nodiscard]] Options readOptions(const std::vector<Statement>& statements, Messages& messages);

}  // namespace meander::xpp
