// The kernels that take steps. kernels.cpp includes this once for each instruction set.

/// In the scalar steppers' order of operations, so that the bits are the same.
template <std::size_t count>
HWY_INLINE Vector weigh(const std::array<double, count>& weights, const Lanes* slopes,
                        std::size_t variables, std::size_t i) {
    Vector sum = all(weights[0]) * load(*slopes, i);
#pragma GCC unroll 7
    for (std::size_t stage = 1; stage < count; ++stage) {
        sum = sum + all(weights[stage]) * load(slopes[stage * variables], i);
    }
    return sum;
}

template <std::size_t count>
void combineFirst(const double* given, const LaneStep step, Lanes* to) {
    std::array<double, count> weights{};
    std::copy_n(given, count, weights.begin());
    for (std::size_t v = 0; v < step.variables; ++v) {
        for (std::size_t i = 0; i < laneCount; i += width) {
            const Vector sum = weigh(weights, step.slopes + v, step.variables, i);
            store(load(step.from[v], i) + load(*step.length, i) * sum, to[v], i);
        }
    }
}

void combine(std::span<const double> weights, const LaneStep& step, Lanes* to) {
    constexpr std::array byCount{combineFirst<1>, combineFirst<2>, combineFirst<3>,
                                 combineFirst<4>, combineFirst<5>, combineFirst<6>};
    byCount[weights.size() - 1](weights.data(), step, to);
}

void widen(std::span<const Lanes> values, Lanes* least, Lanes* greatest) {
    for (std::size_t v = 0; v < values.size(); ++v) {
        for (std::size_t i = 0; i < laneCount; i += width) {
            const Vector value = load(values[v], i);
            const Vector raised = hn::Max(value, load(greatest[v], i));
            store(hn::Min(value, load(least[v], i)), least[v], i);
            store(hn::IfThenElse(usable(value), raised, all(HUGE_VAL)), greatest[v], i);
        }
    }
}

void measure(const LaneStep& step, const LaneControl& control, Lanes& ratios) {
    for (std::size_t i = 0; i < laneCount; i += width) {
        Vector worst = all(0);
        for (std::size_t v = 0; v < step.variables; ++v) {
            const Vector to = load(step.to[v], i);
            const Vector size = hn::Max(hn::Abs(load(step.from[v], i)), hn::Abs(to));
            const Vector allowed = all(control.relative) * size + load(control.absolute[v], i);
            const Vector error =
                load(*step.length, i) *
                weigh(dormand_prince::errorWeights, step.slopes + v, step.variables, i);
            const Vector ratio = hn::Abs(error) / hn::Max(allowed, all(1e-290));
            // Close to underflow, an error cannot be measured.
            const Mask measurable = hn::Or(allowed > all(1e-290), size == all(0));
            const Mask sound = hn::And(measurable, hn::And(usable(to), usable(ratio)));
            worst = hn::IfThenElse(sound, hn::Max(worst, ratio), all(HUGE_VAL));
        }
        store(worst, ratios, i);
    }
}

LaneSet bound(const LaneStep& step, const Lanes& ratios, std::size_t variable, double slack,
              Lanes& least, Lanes& greatest, Lanes* innerPoints) {
    const Lanes* slopes = step.slopes + variable;
    LaneSet bulging = 0;
    for (std::size_t i = 0; i < laneCount; i += width) {
        const Mask accepted = load(ratios, i) <= all(1);
        const Vector length = load(*step.length, i);
        const Vector from = load(step.from[variable], i);
        const Vector to = hn::IfThenElse(accepted, load(step.to[variable], i), from);
        const Vector low = hn::Min(to, load(least, i));
        const Vector high = hn::Max(to, load(greatest, i));
        store(low, least, i);
        store(high, greatest, i);

        const Vector first = length * load(*slopes, i);
        const Vector last = length * load(slopes[(dormand_prince::stages - 1) * step.variables], i);
        const Vector quartic =
            length * weigh(dormand_prince::denseWeights, slopes, step.variables, i);
        const Vector early = from + first * all(0.25);
        const Vector middle = (from + to) * all(0.5) + (first - last + quartic) * all(1.0 / 6);
        const Vector late = to - last * all(0.25);
        store(early, innerPoints[0], i);
        store(middle, innerPoints[1], i);
        store(late, innerPoints[2], i);

        const Mask under = hn::Min(early, hn::Min(middle, late)) < low - all(slack) * hn::Abs(low);
        const Mask over = hn::Max(early, hn::Max(middle, late)) > high + all(slack) * hn::Abs(high);
        bulging |= lanesOf(hn::And(accepted, hn::Or(under, over)), i);
    }
    return bulging;
}

/// x^-0.203 to within 7%, from the bits of a number being nearly its logarithm.
HWY_INLINE Vector roughInverseFifthRoot(Vector x) {
    constexpr hn::RebindToUnsigned<Tag> whole;
    constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
    const auto bits = hn::BitCast(whole, x);
    const auto fifth = hn::ShiftRight<3>(bits) + hn::ShiftRight<4>(bits) + hn::ShiftRight<6>(bits);
    return hn::BitCast(tag, hn::Set(whole, one + one / 8 + one / 16 + one / 64) - fifth);
}

LaneSet conclude(const LaneStep& step, const Lanes& ratios, LaneControl& control) {
    const Lanes* lastSlopes = step.slopes + (dormand_prince::stages - 1) * step.variables;
    const Vector end = all(control.end);
    LaneSet ended = 0;
    for (std::size_t i = 0; i < laneCount; i += width) {
        const Vector ratio = load(ratios, i);
        const Mask accepted = ratio <= all(1);
        for (std::size_t v = 0; v < step.variables; ++v) {
            store(hn::IfThenElse(accepted, load(step.to[v], i), load(step.from[v], i)),
                  step.from[v], i);
            store(hn::IfThenElse(accepted, load(lastSlopes[v], i), load(step.slopes[v], i)),
                  step.slopes[v], i);
        }
        const Vector length = load(control.length, i);
        const Vector before = load(control.time, i);
        const Vector after = hn::IfThenElse(length >= end - before, end, before + length);
        const Vector time = hn::IfThenElse(accepted, after, before);
        const Vector growth = all(0.82) * roughInverseFifthRoot(ratio);
        const Vector wanted = hn::IfThenElse(hn::And(accepted, length == all(0)),
                                             all(control.firstLength),
                                             length * hn::Min(hn::Max(growth, all(0.2)), all(6)));
        // A difference of two times, so that their rounding does not add up.
        store(hn::Min(time + hn::Min(wanted, all(control.longest)), end) - time, control.length, i);
        store(time, control.time, i);
        ended |= lanesOf(time == end, i);
    }
    return ended;
}
