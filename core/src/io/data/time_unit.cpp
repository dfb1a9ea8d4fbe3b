#include "io/data/time_unit.h"

#include <array>
#include <string>

#include "model/language/characters.h"

namespace meander::data {

std::optional<TimeUnit> timeUnitNamed(std::string_view word) {
    struct Spellings {
        TimeUnit unit;
        std::string_view words;
    };
    constexpr auto table = std::to_array<Spellings>({
        {{"milliseconds", 1 / 864e5}, " ms msec millisecond "},
        {{"seconds", 1 / 864e2}, " s sec second "},
        {{"minutes", 1 / 1440.0}, " min minute "},
        {{"hours", 1 / 24.0}, " h hr hour "},
        {{"days", 1}, " d day "},
        {{"weeks", 7}, " wk week epiweek isoweek yearweek "},
        {{"fortnights", 14}, " fortnight biweek "},
        {{"months", 365.25 / 12, 1}, " mo mon month yearmonth "},
        {{"quarters", 365.25 / 4, 3}, " quarter "},
        {{"years", 365.25, 12}, " yr year "},
        {{"decades", 3652.5, 120}, " decade "},
    });
    const std::string lower = language::lowerCase(word == "y" ? "yr" : word);
    const std::string stem =
        lower.size() > 2 && lower.ends_with('s') ? lower.substr(0, lower.size() - 1) : lower;
    for (const auto& [unit, words] : table) {
        if (words.find(' ' + stem + ' ') != std::string_view::npos) {
            return unit;
        }
    }
    return {};
}

std::optional<TimeUnit> timeUnitIn(std::string_view heading) {
    // The shortest counts: "day of year" is in days, and "year-week" in weeks.
    std::optional<TimeUnit> shortest;
    for (std::size_t begin = 0, end = 0; begin < heading.size(); begin = end + 1) {
        end = std::min(heading.find_first_of(" _-.,/()[]", begin), heading.size());
        const auto unit = timeUnitNamed(heading.substr(begin, end - begin));
        if (unit && (!shortest || unit->days < shortest->days)) {
            shortest = unit;
        }
    }
    return shortest;
}

}  // namespace meander::data
