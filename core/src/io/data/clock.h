#pragma once

#include "io/data/time_unit.h"
#include "meander/data.h"

namespace meander::data {

/// A table's times, with what is known of their meaning.
struct Clock {
    enum class Kind {
        Numbers,   ///< As they are written.
        Calendar,  ///< In days since 1970.
        Elapsed,   ///< In days since some start.
        OfDay,     ///< In days since the first midnight.
    };

    Kind kind = Kind::Numbers;
    std::vector<double> values;  ///< For each row; NaN where it has no time.
    /// Of numbers, what the heading says. Otherwise what to count in if the model does not say.
    std::optional<TimeUnit> unit;
    std::optional<std::size_t> partner;  ///< A column of years that goes with weeks or months.
    std::string remark;
};

/// Reads numbers such as 202352, or a week beside a year, as the calendar's, since as numbers they
/// would jump at New Year.
[[nodiscard]] Clock clockOf(const DataTable& table, const DataMatch& match);

}  // namespace meander::data
