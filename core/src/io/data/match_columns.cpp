#include <algorithm>
#include <array>

#include "io/data/cells.h"
#include "io/data/clock.h"
#include "io/data/experiments.h"
#include "meander/data.h"
#include "numerics/mapped.h"

namespace meander {
namespace {

using Kind = DataColumn::Kind;

constexpr std::size_t mostReplicates = 1000;

/// A column with no name that counts 0, 1, 2 or 1, 2, 3, as R and pandas write beside named ones.
bool numbersTheRows(const DataTable& table) {
    const std::vector<double>& values = table.columns[0].values;
    return table.columns.size() > 2 && table.columns[0].name == "column 1" &&
           table.columns[1].name != "column 2" && !values.empty() && values.front() <= 1 &&
           values.back() - values.front() == static_cast<double>(values.size() - 1);
}

std::size_t findTimeColumn(const Model& model, const DataTable& table,
                           std::optional<std::size_t> groupColumn) {
    const auto rank = [&](std::size_t i) {
        const DataColumn& column = table.columns[i];
        const bool ofModel = model.variableIndex(column.name) || model.quantityIndex(column.name) ||
                             model.observationModelOf(column.name) != nullptr;
        const bool named = !ofModel && data::namesTime(column.name);
        const bool usable = column.kind != Kind::Text;
        return std::array{i != groupColumn,
                          column.name == model.timeName,
                          column.kind == Kind::Dates,
                          column.kind == Kind::Clock,
                          named && usable,
                          named,
                          usable && !(i == 0 && numbersTheRows(table))};
    };
    std::size_t best = 0;
    for (std::size_t i = 1; i < table.columns.size(); ++i) {
        best = rank(i) > rank(best) ? i : best;
    }
    return best;
}

enum class Likeness { Exact, Name, Label, Ending };

bool alike(const Naming& naming, std::string_view heading, Likeness likeness) {
    if (likeness == Likeness::Exact) {
        return naming.name == heading;
    }
    const std::string plain = data::singular(heading);
    if (likeness == Likeness::Ending) {  // As "New cases" has, but not "Total cases".
        const std::string name = data::singular(naming.name);
        return name.size() > 3 && plain.ends_with(name) && !plain.starts_with("cum") &&
               !plain.starts_with("total");
    }
    return !plain.empty() &&
           plain == data::singular(likeness == Likeness::Name ? naming.name : naming.label);
}

/// A heading less the number or letter of a replicate: N for N2, N.1, N_rep3 and "N B".
std::string_view stemOf(std::string_view heading) {
    const auto trim = [&](std::string_view letters) {
        heading = heading.substr(0, heading.find_last_not_of(letters) + 1);
    };
    heading = heading.substr(0, heading.find(" (column "));
    if (heading.size() > 2 &&
        std::string_view(" _-").find(heading[heading.size() - 2]) != std::string_view::npos &&
        std::string_view("ABCDEFabcdef").find(heading.back()) != std::string_view::npos) {
        heading.remove_suffix(1);
    }
    trim("0123456789");
    trim(" _-.#");
    for (const std::string_view word : {"replicate", "rep"}) {
        if (heading.size() > word.size() && language::lowerCase(heading).ends_with(word)) {
            heading.remove_suffix(word.size());
            trim(" _-.");
        }
    }
    return heading;
}

/// What a lone column would go to comes first.
std::vector<Naming> observables(const Model& model) {
    std::vector<Naming> namings;
    if (!model.observed.empty()) {
        namings =
            mapped(model.observed, [](const ObservationModel& how) { return Naming{how.name}; });
        std::ranges::copy_if(
            model.quantities, std::back_inserter(namings),
            [&](const Quantity& quantity) { return model.inputIndex(quantity.name).has_value(); });
        return namings;
    }
    std::ranges::copy_if(model.variables, std::back_inserter(namings),
                         [](const Variable& variable) { return !variable.auxiliary; });
    std::ranges::copy_if(model.quantities, std::back_inserter(namings),
                         [](const Quantity& quantity) { return !quantity.constant; });
    return namings;
}

}  // namespace

DataMatch matchColumns(const Model& model, const DataTable& table) {
    return matchColumns(model, table, std::nullopt);
}

DataMatch matchColumns(const Model& model, const DataTable& table,
                       std::optional<std::size_t> groupColumn) {
    DataMatch match{.timeColumn = findTimeColumn(model, table, groupColumn),
                    .groupColumn = groupColumn};
    const std::size_t partner =
        table.rows == 0 ? 0 : data::clockOf(table, match).partner.value_or(match.timeColumn);
    std::vector<std::size_t> spare;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        if (i != match.timeColumn && i != partner && table.columns[i].kind == Kind::Numbers &&
            !(i == 0 && numbersTheRows(table)) &&
            (i != groupColumn || model.inputIndex(table.columns[i].name))) {
            spare.push_back(i);
        }
    }
    const std::vector<Naming> namings = observables(model);
    for (const Likeness likeness :
         {Likeness::Exact, Likeness::Name, Likeness::Label, Likeness::Ending}) {
        for (const Naming& naming : namings) {
            if (likeness == Likeness::Ending && model.observationModelOf(naming.name) == nullptr) {
                continue;
            }
            const auto found = std::ranges::find_if(spare, [&](std::size_t i) {
                return alike(naming, table.columns[i].name, likeness);
            });
            if (found != spare.end() && match.columns.emplace(naming.name, *found).second) {
                spare.erase(found);
            }
        }
    }
    const auto pool = [&](const std::string& name, std::vector<std::size_t> columns) {
        std::erase_if(spare, [&](std::size_t i) { return std::ranges::count(columns, i) > 0; });
        if (match.columns.emplace(name, columns.front()).second) {
            columns.erase(columns.begin());
        }
        if (!columns.empty()) {
            match.replicates[name] = std::move(columns);
        }
    };
    const std::vector<std::string_view> stems =
        mapped(table.columns, [](const DataColumn& column) { return stemOf(column.name); });
    for (std::size_t k = 0; k < namings.size() && spare.size() <= mostReplicates; ++k) {
        std::vector<std::size_t> copies = spare;
        std::erase_if(copies, [&](std::size_t i) {
            return !alike(namings[k], stems[i], Likeness::Exact) &&
                   (stems[i].size() < 2 || !(alike(namings[k], stems[i], Likeness::Name) ||
                                             alike(namings[k], stems[i], Likeness::Label)));
        });
        // N0 beside N is no replicate of it, but N.1 and a second N are.
        const bool matched = match.columns.contains(namings[k].name);
        if (copies.size() > 1 ||
            (matched && !copies.empty() &&
             table.columns[copies[0]].name.find_first_of(".(") != std::string::npos)) {
            pool(namings[k].name, copies);
        }
    }
    const auto isLikeFirst = [&](std::size_t i) {
        return i == spare[0] || (stems[i] == stems[spare[0]] && stems[i] != "column");
    };
    std::erase_if(spare, [&](std::size_t i) {
        return groupColumn && data::valueSetBy(model, table.columns[i].name);
    });
    if (spare.empty() || !std::ranges::all_of(spare, isLikeFirst)) {
        return match;
    }
    const auto isInput = [&](const auto& entry) {
        return model.inputIndex(entry.first).has_value();
    };
    const auto unmatched = std::ranges::find_if(
        model.inputs, [&](const Input& input) { return !match.columns.contains(input.name); });
    if (unmatched != model.inputs.end()) {
        if (match.columns.size() + 1 == model.inputs.size() && spare.size() == 1 &&
            model.observed.empty()) {
            pool(unmatched->name, spare);
        }
    } else if (std::ranges::all_of(match.columns, isInput) &&
               (model.observed.empty()
                    ? model.inputs.empty() &&
                          std::ranges::count(model.variables, false, &Variable::auxiliary) == 1
                    : model.observed.size() == 1)) {
        pool(namings.front().name, spare);
    }
    return match;
}

}  // namespace meander
