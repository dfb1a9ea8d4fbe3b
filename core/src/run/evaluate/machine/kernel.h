#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "meander/method.h"

namespace meander {
struct Tape;
}

namespace meander::machine {

class Program;

/// Runs a Program's loop over its arrays `passes` times, which is at least once. Returns how many
/// passes were left when a bound ended it.
using Kernel = std::size_t (*)(const double* settings, const double* first, double* second,
                               double* third, double* fourth, std::size_t passes);

/// Holds the memory of a kernel, and points to its entry.
using Code = std::shared_ptr<void>;

/// Null on a processor that we have no code for, and where executable memory is denied.
[[nodiscard]] Code assemble(const Program& program);

/// What a kernel does with its tape. After these comes one for the steps of each method.
enum class Purpose : std::uint8_t { Results, Map, Steps };

[[nodiscard]] constexpr Purpose stepsOf(Method method) {
    return static_cast<Purpose>(static_cast<int>(Purpose::Steps) + static_cast<int>(method));
}

/// The kernels of one tape, each made by whichever thread first asks for it.
class KernelCache {
public:
    using Recipe = std::function<void(const Tape&, Program&)>;

    /// Null if MEANDER_NO_MACHINE_CODE asks for the tape alone.
    [[nodiscard]] static std::shared_ptr<KernelCache> makeIfAllowed();

    /// The kernel that a recipe makes of `evaluations` copies of the tape. Null if the tape is to
    /// be interpreted instead: there is no machine code here, or there would be too much of it.
    [[nodiscard]] static Kernel find(const Tape& tape, Purpose purpose, std::size_t evaluations,
                                     const Recipe& recipe);

private:
    struct Entry {
        std::once_flag once;
        Code code;
    };

    std::vector<Entry> entries_{static_cast<std::size_t>(Purpose::Steps) + allMethods().size()};
};

}  // namespace meander::machine
