#include "core/workbook_builder.h"
#include "fuzz/harness/harness.h"

namespace meander::fuzz {

/// Mutations of a zip would end at its checksums, so the input is the parts: a line `== NAME`
/// begins one that is added to a sound workbook, or replaces its own. Each three bytes before the
/// first then damage the archive, as a place and a value.
bool tryWorkbook(std::string_view bytes) {
    constexpr std::string_view mark = "\n== ";
    workbook::Parts parts = workbook::partsOf({{"A", {{"t", "N"}, {0, 4}, {1, 9}}}});
    std::string_view damage = bytes.substr(0, bytes.find(mark));
    for (std::string_view rest = bytes.substr(damage.size()); !rest.empty();) {
        rest.remove_prefix(mark.size());
        const std::string_view part = rest.substr(0, rest.find(mark));
        const std::string_view name = part.substr(0, part.find('\n'));
        parts[std::string(name)] = part.substr(std::min(name.size() + 1, part.size()));
        rest.remove_prefix(part.size());
    }
    std::string archive = workbook::zipOf(parts, !damage.empty() && damage.size() % 2 == 0);
    for (; damage.size() >= 3; damage.remove_prefix(3)) {
        const std::size_t place =
            256U * static_cast<unsigned char>(damage[0]) + static_cast<unsigned char>(damage[1]);
        archive[place % archive.size()] = damage[2];
    }
    return tryTable(archive);
}

}  // namespace meander::fuzz
