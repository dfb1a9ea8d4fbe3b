#pragma once

#include "meander/data.h"

namespace meander::data {

/// The rows of one experiment, in order of time.
struct ExperimentRows {
    std::string name;
    std::vector<std::size_t> rows;
    std::vector<double> times;
    std::optional<std::size_t>
        replicate;  ///< In a wide table: which of each name's columns is its own.
};

/// Throws InputError for a column that has a bad cell or no numbers.
[[nodiscard]] const DataColumn& soundColumn(const DataTable& table, std::size_t index);

/// The name's column, followed by its replicates.
[[nodiscard]] std::vector<std::size_t> columnsOf(const DataMatch& match, const std::string& name);

/// The columns with so few different values that they may say which experiment each row is from.
[[nodiscard]] std::vector<std::size_t> likelyGroupColumns(const DataTable& table,
                                                          const DataMatch& match);
/// How many different values the column has, counting until that is over half the rows.
[[nodiscard]] std::size_t levelsOf(const DataTable& table, const DataColumn& column);

/// Divides the rows as the match says. Throws InputError.
[[nodiscard]] std::vector<ExperimentRows> experimentsIn(const DataTable& table,
                                                        const DataMatch& match, ExperimentRows all);

/// The parameter that a heading names, or the variable of one like N(0). A word may be in any case.
[[nodiscard]] std::optional<std::string> valueSetBy(const Model& model, const std::string& heading);

/// From each column that is named after a parameter or a start value, and holds one number for each
/// experiment. It marks those as used.
[[nodiscard]] std::vector<Assignments> conditionsOf(const Model& model, const DataTable& table,
                                                    const std::vector<ExperimentRows>& experiments,
                                                    std::vector<bool>& used);

/// Throws InputError for a gap, or two values at one time.
[[nodiscard]] InputTable inputTableOf(const Input& input, const DataTable& table,
                                      std::size_t column, const ExperimentRows& experiment);

}  // namespace meander::data
