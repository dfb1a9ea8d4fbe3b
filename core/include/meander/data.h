#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meander/data_table.h"
#include "meander/model.h"

namespace meander {

/// The table that comes with a built-in model; empty for most.
[[nodiscard]] std::string_view sampleDataOf(std::string_view id);

struct DataMatch {
    std::size_t timeColumn = 0;
    std::map<std::string, std::size_t, std::less<>> columns;  ///< By variable or named quantity.
    /// The table's time that stands for the start of the model's span. Unset: times are used as
    /// they are, unless they are a calendar's or begin before the span, and so are moved to it.
    std::optional<double> origin;
    /// Further columns that are pooled with those of `columns`.
    std::map<std::string, std::vector<std::size_t>, std::less<>> replicates;
    /// Dates count in days whatever the model's unit, and no number is read as a calendar's.
    bool plainTimes = false;

    bool operator==(const DataMatch&) const = default;
};

/// By name or label; a lone column, or a set of replicates, goes to a lone variable. It may match
/// nothing.
[[nodiscard]] DataMatch matchColumns(const Model& model, const DataTable& table);

/// How the model's time is written in a table: as `atZero + perUnit * time`.
struct Calendar {
    double atZero = 0;
    double perUnit = 1;
    bool dates = false;  ///< That counts days since 1970.

    bool operator==(const Calendar&) const = default;
};

struct Observations {
    struct Series {
        std::string name;           ///< Of the variable or named quantity.
        std::vector<double> times;  ///< In the model's time, never falling.
        std::vector<double> values;
    };

    std::vector<Series> series;
    double lastTime = 0;
    std::string remark;  ///< How the times were placed, and how many values are missing.
    /// The unit of time that the table's header names, if the model has another: "years".
    std::string otherUnit;
    /// What may make a fit mean something else: that unit, or groups that are pooled.
    std::string warning;
    std::optional<Calendar> calendar;  ///< Set if its numbers or dates were moved to the span.
};

/// Throws InputError, also for a bad cell in a column that is used.
[[nodiscard]] Observations observationsOf(const Model& model, Range span, const DataTable& table,
                                          const DataMatch& match);

}  // namespace meander
