#include "analyses/plane/plane_function.h"
#include "meander/phase_plane.h"

namespace meander {
namespace {

constexpr int intervals = 400;
constexpr int deepest = 30;
/// In tape instructions. A wildly oscillating rate would otherwise be refined without end.
constexpr std::size_t budget = 5'000'000;

/// Samples evenly, and halves each interval until it is straight. One that never is holds a pole,
/// a jump or the edge of the formula's domain.
class RateSampler {
public:
    RateSampler(Evaluator rates, double time) : rates_(std::move(rates)), time_(time) {}

    std::vector<Polyline> trace(Range range) {
        Polyline samples;
        for (int i = 0; i <= intervals; ++i) {
            samples.push_back(sample(std::lerp(range.low, range.high, 1.0 * i / intervals)));
        }
        chooseScales(samples);
        extend(samples[0]);
        for (std::size_t i = 1; i < samples.size(); ++i) {
            refine(samples[i - 1], samples[i], 0);
        }
        std::erase_if(pieces_, [](const Polyline& piece) { return piece.size() < 2; });
        return std::move(pieces_);
    }

private:
    Point sample(double value) {
        Point point{value, 0};
        rates_(time_, &value, &point.y);
        work_ += rates_.tape().work();
        return point;
    }

    /// From quantiles, which a sample that falls beside a pole does not disturb.
    void chooseScales(const Polyline& samples) {
        std::vector<double> sizes;
        for (const Point point : samples) {
            if (std::isfinite(point.y)) {
                sizes.push_back(std::abs(point.y));
            }
        }
        if (!sizes.empty()) {
            std::ranges::sort(sizes);
            const double usual = sizes[sizes.size() * 9 / 10];
            typical_ = usual > 0 ? usual : sizes.back();
            ceiling_ = 2 * sizes.back();
        }
    }

    void extend(Point point) {
        if (std::abs(point.y) <= ceiling_) {
            pieces_.back().push_back(point);
        }
    }

    void breakOff() {
        if (!pieces_.back().empty()) {
            pieces_.emplace_back();
        }
    }

    /// Adds the curve after `from`, up to `to`.
    void refine(Point from, Point to, int depth) {
        const Point middle = sample((from.x + to.x) / 2);
        const double tolerance = 1e-3 * (typical_ + std::min(std::abs(from.y), std::abs(to.y)));
        const bool defined = std::isfinite(from.y) && std::isfinite(to.y);
        if (defined && std::abs(middle.y - (from.y + to.y) / 2) <= tolerance) {
            extend(to);
            return;
        }
        const bool empty = !std::isfinite(from.y) && !std::isfinite(to.y);
        if (!empty && depth < deepest && work_ < budget && from.x < middle.x && middle.x < to.x) {
            refine(from, middle, depth + 1);
            refine(middle, to, depth + 1);
            return;
        }
        if (!defined || depth == deepest) {
            breakOff();
        }
        extend(to);
    }

    Evaluator rates_;
    double time_;
    double typical_ = 0;
    double ceiling_ = 0;  ///< The climb towards a pole is followed no higher.
    std::size_t work_ = 0;
    std::vector<Polyline> pieces_{1};
};

}  // namespace

std::vector<Polyline> rateCurve(const System& system, const Conditions& conditions, Range value,
                                double time) {
    const CompiledSystem& compiled = system.compiled();
    if (compiled.model.variables.size() != 1) {
        throw InputError("A rate curve needs a model of one variable.");
    }
    requireUsableRange(value, compiled.model.variables[0].name);
    return RateSampler(compiled.evaluator(compiled.rates, conditions), time).trace(value);
}

}  // namespace meander
