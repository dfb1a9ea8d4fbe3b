#include <algorithm>
#include <array>

#include "io/data/cells.h"
#include "meander/data.h"

namespace meander {
namespace {

using Kind = DataColumn::Kind;

/// A column with no name that counts 0, 1, 2 or 1, 2, 3, as R and pandas write beside named ones.
bool numbersTheRows(const DataTable& table) {
    const std::vector<double>& values = table.columns[0].values;
    return table.columns.size() > 2 && table.columns[0].name == "column 1" &&
           table.columns[1].name != "column 2" && !values.empty() && values.front() <= 1 &&
           values.back() - values.front() == static_cast<double>(values.size() - 1);
}

std::size_t findTimeColumn(const Model& model, const DataTable& table) {
    const auto rank = [&](std::size_t i) {
        const DataColumn& column = table.columns[i];
        const bool ofModel = model.variableIndex(column.name) || model.quantityIndex(column.name);
        const bool named = !ofModel && data::namesTime(column.name);
        const bool usable = column.kind != Kind::Text;
        return std::array{column.name == model.timeName, column.kind == Kind::Dates,
                          named && usable, named, usable && !(i == 0 && numbersTheRows(table))};
    };
    std::size_t best = 0;
    for (std::size_t i = 1; i < table.columns.size(); ++i) {
        best = rank(i) > rank(best) ? i : best;
    }
    return best;
}

enum class Likeness { Exact, Name, Label };

bool alike(const Naming& naming, std::string_view heading, Likeness likeness) {
    if (likeness == Likeness::Exact) {
        return naming.name == heading;
    }
    const std::string plain = data::singular(heading);
    return !plain.empty() &&
           plain == data::singular(likeness == Likeness::Name ? naming.name : naming.label);
}

/// The variables first.
std::vector<Naming> observables(const Model& model) {
    std::vector<Naming> namings;
    std::ranges::copy_if(model.variables, std::back_inserter(namings),
                         [](const Variable& variable) { return !variable.auxiliary; });
    std::ranges::copy_if(model.quantities, std::back_inserter(namings),
                         [](const Quantity& quantity) { return !quantity.constant; });
    return namings;
}

}  // namespace

DataMatch matchColumns(const Model& model, const DataTable& table) {
    DataMatch match;
    match.timeColumn = findTimeColumn(model, table);
    std::vector<std::size_t> spare;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        if (i != match.timeColumn && table.columns[i].kind == Kind::Numbers &&
            !(i == 0 && numbersTheRows(table))) {
            spare.push_back(i);
        }
    }
    const std::vector<Naming> namings = observables(model);
    for (const Likeness likeness : {Likeness::Exact, Likeness::Name, Likeness::Label}) {
        for (const Naming& naming : namings) {
            const auto found = std::ranges::find_if(spare, [&](std::size_t i) {
                return alike(naming, table.columns[i].name, likeness);
            });
            if (found != spare.end() && match.columns.emplace(naming.name, *found).second) {
                spare.erase(found);
            }
        }
    }
    if (match.columns.empty() && spare.size() == 1 &&
        std::ranges::count(model.variables, false, &Variable::auxiliary) == 1) {
        match.columns.emplace(namings.front().name, spare.front());
    }
    return match;
}

}  // namespace meander
