// The kernels that take steps. kernels.cpp includes this once for each instruction set.

void measure(const LaneStep& step, const LaneControl& control, Lanes& ratios) {
    for (std::size_t i = 0; i < laneCount; i += width) {
        Vector worst = all(0);
        for (std::size_t v = 0; v < step.variables; ++v) {
            const Vector to = load(step.to[v], i);
            const Vector size = hn::Max(hn::Abs(load(step.from[v], i)), hn::Abs(to));
            const Vector allowed = all(control.relative) * size + load(control.absolute[v], i);
            const Vector error = load(step.errors[v], i);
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

        const Vector first = length * load(step.firstSlopes[variable], i);
        const Vector last = length * load(step.lastSlopes[variable], i);
        const Vector quartic = load(step.quartics[variable], i);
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
    const Vector end = all(control.end);
    LaneSet ended = 0;
    for (std::size_t i = 0; i < laneCount; i += width) {
        const Vector ratio = load(ratios, i);
        const Mask accepted = ratio <= all(1);
        for (std::size_t v = 0; v < step.variables; ++v) {
            store(hn::IfThenElse(accepted, load(step.to[v], i), load(step.from[v], i)),
                  step.from[v], i);
            store(hn::IfThenElse(accepted, load(step.lastSlopes[v], i),
                                 load(step.firstSlopes[v], i)),
                  step.firstSlopes[v], i);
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
