#include "fuzz/harness/harness.h"

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>

namespace meander::fuzz {

Harness harnessNamed(std::string_view name) {
    const std::map<std::string_view, Harness> harnesses{{"model", tryModel},
                                                        {"ode", tryOde},
                                                        {"table", tryTable},
                                                        {"workbook", tryWorkbook},
                                                        {"document", tryDocument}};
    promise(harnesses.contains(name),
            "MEANDER_PARSER must be model, ode, table, workbook or document");
    return harnesses.at(name);
}

}  // namespace meander::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const char* const name = std::getenv("MEANDER_PARSER");
    static const auto harness = meander::fuzz::harnessNamed(name == nullptr ? "" : name);
    harness({reinterpret_cast<const char*>(bytes), size});
    return 0;
}
