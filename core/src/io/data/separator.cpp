#include "io/data/separator.h"

#include <algorithm>

#include "io/data/cells.h"

namespace meander::data {
namespace {

/// How the first rows come apart at one separator.
struct Split {
    std::size_t rows = 0;      ///< With several cells, of which one at least is a value.
    std::size_t clean = 0;     ///< Of those, the ones with no text.
    bool headed = false;       ///< Some row has several cells and no value.
    bool evenlyFilled = true;  ///< The clean rows have the same number of cells.
};

Split trySeparator(std::string_view text, char separator) {
    Split split;
    std::size_t width = 0;
    for (const Record& record : firstRecords(text, separator)) {
        if (record.cells.size() < 2) {
            continue;
        }
        if (std::ranges::none_of(record.cells, isValue)) {
            split.headed |= split.rows == 0;
            continue;
        }
        ++split.rows;
        if (std::ranges::all_of(record.cells,
                                [](auto cell) { return isMissing(cell) || isValue(cell); })) {
            ++split.clean;
            split.evenlyFilled &= width == 0 || width == record.cells.size();
            width = record.cells.size();
        }
    }
    return split;
}

}  // namespace

std::vector<Record> firstRecords(std::string_view text, char separator) {
    std::vector<Record> records;
    RecordReader reader(text, separator);
    std::size_t withValues = 0;
    std::size_t cells = 0;
    for (Record record;
         withValues < 200 && records.size() < 5000 && cells < 1'000'000 && reader.next(record);) {
        cells += record.cells.size();
        withValues += std::ranges::any_of(record.cells, isValue) ? 1 : 0;
        records.push_back(record);
    }
    return records;
}

char findSeparator(std::string_view text) {
    if (std::string_view rest = text;
        (take(rest, "sep=") || take(rest, "\"sep=")) && rest.find_first_of(",;|\t") == 0) {
        return rest.front();
    }
    const Split spaced = trySeparator(text, blanks);
    const Split commas = trySeparator(text, ',');
    for (const char separator : {'\t', ';', '|'}) {
        const Split split = trySeparator(text, separator);
        const bool onlyAligns =
            separator == '\t' && spaced.evenlyFilled && spaced.clean > 0 &&
            (spaced.clean > split.clean || (spaced.clean == split.clean && !split.evenlyFilled));
        if (2 * split.rows > std::max(spaced.rows, commas.rows) && !onlyAligns) {
            return separator;
        }
    }
    const bool commasAreInNumbers =
        2 * spaced.clean > commas.rows && (!commas.headed || spaced.clean > commas.clean);
    return 2 * commas.rows > spaced.rows && !commasAreInNumbers ? ',' : blanks;
}

std::string_view separatorName(char separator) {
    switch (separator) {
    case ',':
        return "commas";
    case ';':
        return "semicolons";
    case '\t':
        return "tabs";
    case '|':
        return "bars";
    default:
        return "spaces";
    }
}

}  // namespace meander::data
