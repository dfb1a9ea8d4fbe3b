#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <utility>

#include "model/expression/operation.h"

namespace meander {
struct Tape;
}

namespace meander::machine {

class Program;

/// In instructions. This much takes about a frame to compile.
constexpr std::size_t mostWorkInKernel = 50'000;

/// Runs a Program's loop over its arrays `passes` times, which is at least once. Returns how many
/// passes were left when a bound ended it.
using Kernel = std::size_t (*)(const double* settings, const double* first, double* second,
                               double* third, double* fourth, std::size_t passes);

/// Holds the memory of a kernel, and points to its entry.
using Code = std::shared_ptr<void>;

/// Applies an operation to `count` pairs of operands, which fill whole vectors.
using VectorFunction = void (*)(Op op, const double* a, const double* b, double* results,
                                std::size_t count);

/// How many numbers each value of a program is. A program for vectors has no bounds or carries.
struct Shape {
    std::uint32_t lanes = 1;            ///< Of a register: 4 needs AVX2, and 8 needs AVX-512.
    std::uint32_t copies = 1;           ///< Independent registers, to work on while others wait.
    VectorFunction function = nullptr;  ///< For the operations that have no instruction.

    [[nodiscard]] bool isVector() const { return lanes > 1; }
    [[nodiscard]] std::uint32_t width() const { return lanes * copies; }
};

/// Null on a processor that we have no code for, and where executable memory is denied.
[[nodiscard]] Code assemble(const Program& program, Shape shape = {});

/// What a kernel does with its tape.
struct Purpose {
    enum class Kind : std::uint8_t { Results, Map, Steps, Series, Lanes };

    Kind kind = Kind::Results;
    std::size_t variant = 0;  ///< Such as the method, or the order of a series.
};

/// The kernels of one tape, each made by whichever thread first asks for it.
class KernelCache {
public:
    using Recipe = std::function<void(const Tape&, Program&)>;

    /// Null if MEANDER_NO_MACHINE_CODE asks for the tape alone.
    [[nodiscard]] static std::shared_ptr<KernelCache> makeIfAllowed();

    /// The kernel that a recipe makes of about `work` instructions. Null if the tape is to be
    /// interpreted instead: there is no machine code here, or there would be too much of it.
    [[nodiscard]] static Kernel find(const Tape& tape, Purpose purpose, std::size_t work,
                                     const Recipe& recipe, Shape shape = {});

private:
    std::mutex guard_;
    std::map<std::pair<Purpose::Kind, std::size_t>, Code> codes_;
};

}  // namespace meander::machine
