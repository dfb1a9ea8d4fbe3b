#include "analyses/equilibria/subdivision.h"

namespace meander {
namespace {

/// Off the middle, so that cuts seldom fall on roots at round numbers.
constexpr double cutShare = 0.4873;
constexpr double mayHaveUnderflowed = 1e-280;  ///< A residual this small may hide a nonzero factor.
constexpr double finestShare = 1e-11;  ///< Of a side's magnitude: finer boxes show mostly rounding.
constexpr double finestAtZero = 1e-16;  ///< The same in scales, for a side that is near zero.
constexpr double leastMerit = 1e-30;    ///< A split with less merit than this would tell nothing.

}  // namespace

Subdivision::Subdivision(SteadyEquations& equations, const Box& region)
    : equations_(&equations),
      region_(region),
      pending_{region},
      decadal_(!std::ranges::equal(region, equations.scales(), [](Interval side, double scale) {
          return side.width() < 2 * scale;
      })) {}

void Subdivision::advance(std::size_t boxes, std::size_t work) {
    const std::size_t limit = equations_->work().spent() + work;
    // Breadth first, so that a place that cannot be decided does not take all the budget.
    for (; boxes > 0 && !pending_.empty() && equations_->work().within(limit); --boxes) {
        Box box = std::move(pending_.front());
        pending_.pop_front();
        examine(std::move(box));
    }
}

void Subdivision::examine(Box box) {
    const std::vector<Enclosure> residuals = equations_->residualsOver(box);
    if (excluded(box, residuals)) {
        return;
    }
    const MeanValueForm form(*equations_, box, residuals);
    if (form.excludesRoots()) {
        return;
    }
    const std::optional<KrawczykImage> image = krawczykImage(*equations_, form);
    if (image && (!overlap(box, image->box) || isolate(box, *image))) {
        return;
    }
    const std::optional<std::size_t> variable = variableToSplit(form);
    if (!variable) {
        if (auto root = proveRoot(*equations_, box)) {
            adopt(std::move(*root));
        } else {
            unresolved_.push_back(std::move(box));
        }
        return;
    }
    for (std::size_t i = 0; image && i < box.size(); ++i) {
        // The margin keeps a box from going flat, after which it could never be seen to contract.
        box[i] = intersection(box[i], image->box[i].widened(box[i].width() / 64));
    }
    if (box[*variable].width() < form.box[*variable].width() / 2) {
        pending_.push_back(std::move(box));
    } else {
        split(std::move(box), *variable, !form.allValid());
    }
}

bool Subdivision::excluded(const Box& box, std::span<const Enclosure> residuals) {
    if (!std::ranges::all_of(residuals, [](const Enclosure& r) { return r.values.contains(0); })) {
        return true;
    }
    for (std::size_t row = 0; row < box.size(); ++row) {
        const auto [values, regularity] = residuals[row];
        // Factors see past poles and underflow, but they leave out a constant, which may be zero.
        const bool obscured =
            regularity == Regularity::MayBeUndefined || values.magnitude() < mayHaveUnderflowed;
        if (obscured && values != 0 && equations_->factorsExclude(row, box)) {
            return true;
        }
    }
    return false;
}

bool Subdivision::isolate(const Box& box, const KrawczykImage& image) {
    if (image.contracting) {
        // The origin needs no enlarged box, which matters where x^2.5 is undefined beyond it.
        const State origin(box.size());
        if (contains(box, origin) &&
            std::ranges::all_of(equations_->residualsAt(origin),
                                [](const Enclosure& r) { return r.values == 0; })) {
            adopt({Box(box.size()), box});
            return true;
        }
    }
    for (std::size_t i = 0; i < box.size(); ++i) {
        if (image.box[i].width() > std::max(0.7 * box[i].width(), finestWidth(box, i))) {
            return false;
        }
    }
    std::optional<ProvedRoot> root = proveRoot(*equations_, image.box);
    if (root) {
        adopt(std::move(*root));
    }
    return root.has_value();
}

void Subdivision::adopt(ProvedRoot root) {
    if (!overlap(region_, root.enclosure)) {
        return;
    }
    equations_->work().spend(2 * roots_.size());
    for (const ProvedRoot& known : roots_) {
        if (!overlap(known.enclosure, root.enclosure)) {
            continue;
        }
        Box both(region_.size());
        std::ranges::transform(known.enclosure, root.enclosure, both.begin(), hull);
        if (!contains(known.uniquenessBox, both) && !contains(root.uniquenessBox, both) &&
            !proveRoot(*equations_, both)) {
            unresolved_.push_back(std::move(both));  // They may be one root or two.
        }
        return;
    }
    roots_.push_back(std::move(root));
}

double Subdivision::finestWidth(const Box& box, std::size_t variable) const {
    return finestShare * box[variable].magnitude() + finestAtZero * equations_->scales()[variable];
}

/// The variable of greatest smear (Kearfott and Novoa, 1990), taken relative to each equation's
/// total so that units do not matter. Without a Jacobian, the widest for its scale.
std::optional<std::size_t> Subdivision::variableToSplit(const MeanValueForm& form) const {
    const Box& box = form.box;
    std::vector<double> merits(box.size());
    if (form.allValid()) {
        const auto spreadOf = [&](const JacobianEntry& entry) {
            return std::min(entry.slope.values.magnitude() * box[entry.column].width(), 1e300);
        };
        std::vector<double> spreads(box.size());
        for (const JacobianEntry& entry : form.jacobian) {
            spreads[entry.row] += spreadOf(entry);
        }
        for (const JacobianEntry& entry : form.jacobian) {
            // An equation that varies by less than its rounding has no more to tell.
            if (spreads[entry.row] > form.atMiddle[entry.row].values.width() + nearUnderflow) {
                merits[entry.column] += spreadOf(entry) / spreads[entry.row];
            }
        }
    } else {
        for (std::size_t i = 0; i < box.size(); ++i) {
            const double scale = equations_->scales()[i];
            merits[i] = decadal_ ? std::asinh(box[i].high / scale) - std::asinh(box[i].low / scale)
                                 : box[i].width() / scale;
        }
    }
    for (std::size_t i = 0; i < box.size(); ++i) {
        merits[i] = box[i].width() > finestWidth(box, i) ? merits[i] : 0;
    }
    const auto best = std::ranges::max_element(merits);
    return *best > leastMerit ? std::optional<std::size_t>(best - merits.begin()) : std::nullopt;
}

void Subdivision::split(Box box, std::size_t variable, bool atZero) {
    const Interval side = box[variable];
    // Poles and the edges of domains are most often at zero. A side that spans decades beyond its
    // scale is halved in those.
    double cut = std::lerp(side.low, side.high, cutShare);
    if (atZero && side.low < 0 && side.high > 0) {
        cut = 0;
    } else if (const double scale = equations_->scales()[variable];
               decadal_ && side.width() > side.magnitude() / 2) {
        cut = scale * std::sinh(std::lerp(std::asinh(side.low / scale),
                                          std::asinh(side.high / scale), cutShare));
    }
    pending_.push_back(box);
    pending_.back()[variable].high = cut;
    box[variable].low = cut;
    pending_.push_back(std::move(box));
}

}  // namespace meander
