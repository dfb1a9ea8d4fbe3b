#include <algorithm>
#include <cmath>

#include "fuzz/harness/harness.h"
#include "meander/data.h"
#include "meander/language.h"

namespace meander::fuzz {
namespace {

DataTable readSettlingDoubts(std::string_view bytes) {
    try {
        return readData(bytes);
    } catch (const AmbiguousData&) {
        using enum DataFormat::DecimalMark;
        using enum DataFormat::DateOrder;
        return readData(bytes, {bytes.size() % 2 == 0 ? Point : Comma,
                                bytes.size() % 4 < 2 ? DayFirst : MonthFirst});
    }
}

bool allFinite(const std::vector<double>& values) {
    return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

void observe(const Model& model, const DataTable& table) {
    const Observations observations =
        observationsOf(model, model.span, table, matchColumns(model, table));
    for (const Observations::Series& series : observations.series) {
        promise(allFinite(series.times) && allFinite(series.values), "observations are finite");
        promise(std::ranges::is_sorted(series.times), "times never fall");
    }
}

}  // namespace

bool tryTable(std::string_view bytes) {
    static const Model pair = *parseModel("X' = -X  # Hare [kg]\nY' = X  # Lynx\nq = X + Y").model;
    static const Model lone = *parseModel("N' = N").model;
    try {
        const DataTable table = readSettlingDoubts(bytes);
        promise(!table.columns.empty(), "a table has columns");
        for (const DataColumn& column : table.columns) {
            promise(
                column.values.size() == (column.kind == DataColumn::Kind::Text ? 0 : table.rows),
                "a column has a value for each row");
        }
        observe(lone, table);
        observe(pair, table);
        return true;
    } catch (const InputError& refusal) {
        promise(*refusal.what() != '\0', "a refusal has a message");
        return false;
    }
}

}  // namespace meander::fuzz
