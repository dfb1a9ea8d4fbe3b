#pragma once

#include <cstdint>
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
    /// By variable, named quantity, input or `observe` line.
    std::map<std::string, std::size_t, std::less<>> columns;
    /// The table's time that stands for the start of the model's span. Unset: times are used as
    /// they are, unless they are a calendar's or begin before the span, and so are moved to it.
    std::optional<double> origin;
    /// Further columns that are pooled with those of `columns`.
    std::map<std::string, std::vector<std::size_t>, std::less<>> replicates;
    /// Dates count in days whatever the model's unit, and no number is read as a calendar's.
    bool plainTimes = false;
    /// Says which experiment each row is from. Each has a run of its own.
    std::optional<std::size_t> groupColumn;
    /// In a wide table, the first column of each name is one experiment, the second another, and so
    /// on.
    bool replicatesAreGroups = false;

    bool operator==(const DataMatch&) const = default;
};

/// By name or label; a lone column, or a set of replicates, goes to a lone variable. It may match
/// nothing. A model with `observe` lines gets columns for those and its inputs alone.
[[nodiscard]] DataMatch matchColumns(const Model& model, const DataTable& table);
/// The same, where this column tells the groups.
[[nodiscard]] DataMatch matchColumns(const Model& model, const DataTable& table,
                                     std::optional<std::size_t> groupColumn);

/// How the model's time is written in a table: as `atZero + perUnit * time`.
struct Calendar {
    double atZero = 0;
    double perUnit = 1;
    bool dates = false;  ///< That counts days since 1970.

    bool operator==(const Calendar&) const = default;
};

/// Where an observation lies, if its value is only a limit.
enum class Censoring : std::uint8_t { None, Below, Above };

struct Observations {
    /// One experiment.
    struct Group {
        std::string name;
        Assignments values;  ///< From columns named after a parameter, or like N(0).
        InputTables inputs;
    };

    struct Series {
        std::string name;  ///< Of the `observe` line, or else the variable or named quantity.
        std::vector<double> times;  ///< In the model's time, never falling.
        std::vector<double> values;
        std::size_t group = 0;
        // Each of these is empty, or has an entry for each time.
        std::vector<Censoring> censoring;
        /// Where each change(…) begins. If empty, that is the time before.
        std::vector<double> since;
        std::map<std::string, std::vector<double>, std::less<>> inputs;  ///< In each one's row.
    };

    std::vector<Series> series;
    double lastTime = 0;
    std::string remark;  ///< How the times were placed, and how many values are missing.
    /// The unit of time that the table's header names, if the model has another: "years".
    std::string otherUnit;
    /// What may make a fit mean something else: that unit, or groups that are pooled.
    std::string warning;
    std::optional<Calendar> calendar;  ///< Set if its numbers or dates were moved to the span.
    std::vector<Group> groups;         ///< Empty if there is one experiment.
    InputTables inputs;                ///< For withInputs. With groups, those of the first.
};

/// Throws InputError, also for a bad cell in a column that is used.
[[nodiscard]] Observations observationsOf(const Model& model, Range span, const DataTable& table,
                                          const DataMatch& match);

}  // namespace meander
