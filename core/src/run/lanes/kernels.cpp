#include "run/lanes/kernels.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

// Highway compiles this file once for each instruction set. Only its headers are used, because its
// shared library times the processor's clock for milliseconds whenever a program starts.
#define HWY_IS_DEBUG_BUILD 0
#define HWY_DISABLED_TARGETS \
    (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "run/lanes/kernels.cpp"
#include <hwy/foreach_target.h>
// These must follow it.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace meander::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr Tag tag;
constexpr std::size_t width = hn::MaxLanes(tag);

HWY_INLINE Vector load(const Lanes& lanes, std::size_t first) {
    return hn::Load(tag, lanes.data() + first);
}

HWY_INLINE void store(Vector value, Lanes& lanes, std::size_t first) {
    hn::Store(value, tag, lanes.data() + first);
}

HWY_INLINE Vector all(double value) {
    return hn::Set(tag, value);
}

HWY_INLINE LaneSet lanesOf(Mask mask, std::size_t first) {
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(tag, mask, bits.data());
    return LaneSet{bits[0]} << first;
}

/// As isUsable.
HWY_INLINE Mask usable(Vector value) {
    return hn::Abs(value) <= all(1e300);
}

/// The same meaning as `apply`, for the operations that have a vector form.
template <Op op>
HWY_INLINE Vector applyVector(Vector a, Vector b) {
    if constexpr (op == Op::Add) {
        return a + b;
    } else if constexpr (op == Op::Subtract) {
        return a - b;
    } else if constexpr (op == Op::Multiply) {
        return a * b;
    } else if constexpr (op == Op::Divide) {
        return a / b;
    } else if constexpr (op == Op::Negate) {
        return hn::Neg(a);
    } else if constexpr (op == Op::Abs) {
        return hn::AndNot(all(-0.0), a);
    } else if constexpr (op == Op::Sqrt) {
        return hn::Sqrt(a);
    } else if constexpr (op == Op::Less) {
        const Vector truth = hn::IfThenElseZero(a < b, all(1));
        return hn::IfThenElse(hn::Or(hn::IsNaN(a), hn::IsNaN(b)), all(NAN), truth);
    } else if constexpr (op == Op::Min) {
        return hn::IfThenElse(hn::Or(a < b, hn::IsNaN(a)), a, b);
    } else {
        static_assert(op == Op::Max);
        return hn::IfThenElse(hn::Or(a > b, hn::IsNaN(a)), a, b);
    }
}

template <Op op>
HWY_INLINE void inVectors(const Lanes& a, const Lanes& b, Lanes& target) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < laneCount; i += width) {
        store(applyVector<op>(load(a, i), load(b, i)), target, i);
    }
}

void select(const Lanes& condition, const Lanes& yes, const Lanes& no, Lanes& target) {
    for (std::size_t i = 0; i < laneCount; i += width) {
        const Vector a = load(condition, i);
        const Vector chosen = hn::IfThenElse(a == all(0), load(no, i), load(yes, i));
        store(hn::IfThenElse(hn::IsNaN(a), a, chosen), target, i);
    }
}

/// Highway's functions hold only for moderate arguments, so libm takes the others.
template <Op op>
HWY_INLINE std::pair<Vector, Mask> quickly(Vector a, Vector b) {
    if constexpr (op == Op::Log || op == Op::Power) {
        const Mask normal = hn::And(a >= all(1e-300), usable(a));
        const Vector logarithm = hn::Log(tag, hn::IfThenElse(normal, a, all(1)));
        if constexpr (op == Op::Log) {
            return {logarithm, normal};
        }
        // The exponent's rounding becomes the power's relative error.
        const Mask moderate = hn::And(normal, hn::Abs(b * logarithm) <= all(32));
        return {hn::Exp(tag, hn::IfThenElseZero(moderate, b * logarithm)), moderate};
    } else {
        const Mask moderate = hn::Abs(a) <= all(op == Op::Exp ? 700 : 30'000);
        const Vector x = hn::IfThenElseZero(moderate, a);
        if constexpr (op == Op::Exp) {
            return {hn::Exp(tag, x), moderate};
        } else if constexpr (op == Op::Tanh) {
            return {hn::Tanh(tag, x), moderate};
        } else if constexpr (op == Op::Sin) {
            return {hn::Sin(tag, x), moderate};
        } else {
            return {hn::Cos(tag, x), moderate};
        }
    }
}

template <Op op>
HWY_NOINLINE void quickly(const double* a, const double* b, double* results, std::size_t count) {
    for (std::size_t i = 0; i < count; i += width) {
        const auto [value, holds] = quickly<op>(hn::Load(tag, a + i), hn::Load(tag, b + i));
        if (hn::AllTrue(tag, holds)) {
            hn::Store(value, tag, results + i);
            continue;
        }
        std::array<double, width> values{};
        hn::StoreU(value, tag, values.data());
        const LaneSet held = lanesOf(holds, 0);
        for (std::size_t lane = 0; lane < width; ++lane) {
            results[i + lane] =
                (held & onlyLane(lane)) != 0 ? values[lane] : apply(op, a[i + lane], b[i + lane]);
        }
    }
}

void applyQuickly(Op op, const double* a, const double* b, double* results, std::size_t count) {
    // clang-format off
    switch (op) {
    case Op::Exp:   quickly<Op::Exp>(a, b, results, count); break;
    case Op::Log:   quickly<Op::Log>(a, b, results, count); break;
    case Op::Power: quickly<Op::Power>(a, b, results, count); break;
    case Op::Tanh:  quickly<Op::Tanh>(a, b, results, count); break;
    case Op::Sin:   quickly<Op::Sin>(a, b, results, count); break;
    case Op::Cos:   quickly<Op::Cos>(a, b, results, count); break;
    default:        applyLaneByLane(op, a, b, results, count);
    }
    // clang-format on
}

void execute(std::span<const Instruction> code, machine::VectorFunction function, Lanes* registers,
             std::span<const Register> sources, Lanes* results) {
    for (const Instruction& instruction : code) {
        const Lanes& a = registers[instruction.operands[0]];
        const Lanes& b = registers[instruction.operands[1]];
        const Lanes& c = registers[instruction.operands[2]];
        Lanes& target = registers[instruction.target];
        // clang-format off
        switch (instruction.op) {
        case Op::Add:      inVectors<Op::Add>(a, b, target); break;
        case Op::Subtract: inVectors<Op::Subtract>(a, b, target); break;
        case Op::Multiply: inVectors<Op::Multiply>(a, b, target); break;
        case Op::Divide:   inVectors<Op::Divide>(a, b, target); break;
        case Op::Negate:   inVectors<Op::Negate>(a, b, target); break;
        case Op::Abs:      inVectors<Op::Abs>(a, b, target); break;
        case Op::Sqrt:     inVectors<Op::Sqrt>(a, b, target); break;
        case Op::Min:      inVectors<Op::Min>(a, b, target); break;
        case Op::Max:      inVectors<Op::Max>(a, b, target); break;
        case Op::Select:   select(a, b, c, target); break;
        case Op::Less:     inVectors<Op::Less>(a, b, target); break;
        default:           function(instruction.op, a.data(), b.data(), target.data(), laneCount);
        }
        // clang-format on
    }
    for (const Register source : sources) {
        for (std::size_t i = 0; i < laneCount; i += width) {
            store(load(registers[source], i), *results, i);
        }
        ++results;
    }
}

#include "run/lanes/step_kernels.inc"

#include "run/lanes/collocation_kernel.inc"

}  // namespace

Kernels kernels() {
    return {hwy::TargetName(HWY_TARGET),
            width,
            execute,
            applyQuickly,
            measure,
            bound,
            conclude,
            condense};
}

}  // namespace meander::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace meander {
namespace {

std::vector<Kernels> findSupportedKernels() {
    std::vector<Kernels> found;
#if defined(__GNUC__) && HWY_ARCH_X86 && (HWY_TARGETS & HWY_AVX3) && (HWY_TARGETS & HWY_AVX2)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi2")) {
        if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
            __builtin_cpu_supports("avx512bw")) {
            found.push_back(N_AVX3::kernels());
        }
        found.push_back(N_AVX2::kernels());
    }
#endif
    found.push_back(HWY_STATIC_DISPATCH(kernels)());
    return found;
}

}  // namespace

std::span<const Kernels> supportedKernels() {
    static const std::vector<Kernels> supported = findSupportedKernels();
    return supported;
}

const Kernels& chosenKernels() {
    const char* setting = std::getenv("MEANDER_VECTOR_BITS");
    const long bits = setting != nullptr ? std::strtol(setting, nullptr, 10) : 0;
    const std::span<const Kernels> supported = supportedKernels();
    return *std::find_if(supported.begin(), supported.end() - 1, [&](const Kernels& kernels) {
        return bits <= 0 || std::cmp_less_equal(64 * kernels.width, bits);
    });
}

void applyLaneByLane(Op op, const double* a, const double* b, double* results, std::size_t count) {
    for (std::size_t lane = 0; lane < count; ++lane) {
        results[lane] = apply(op, a[lane], b[lane]);
    }
}

}  // namespace meander
#endif
