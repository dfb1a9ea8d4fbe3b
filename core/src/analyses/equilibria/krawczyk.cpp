#include "analyses/equilibria/krawczyk.h"

namespace meander {
namespace {

constexpr int mostInflations = 5;
constexpr int mostNarrowings = 200;
constexpr double narrowestBox = 1e-40;    ///< In scales. A box round zero could shrink for ever.
constexpr double leastInflation = 1e-50;  ///< In scales. It gives a point at zero some width.

/// Near the inverse of the Jacobian's midpoint. Scaling first lets the pivots be chosen well.
std::optional<Matrix> preconditioner(const MeanValueForm& form, std::span<const double> scales) {
    const std::size_t count = scales.size();
    std::vector<double> sizes(count);
    for (const auto& [row, column, slope] : form.jacobian) {
        sizes[row] = std::max(sizes[row], slope.values.magnitude() * scales[column]);
    }
    Matrix middles(count, count);
    for (const auto& [row, column, slope] : form.jacobian) {
        middles(row, column) = slope.values.middle() * scales[column] / sizes[row];
    }
    std::optional<Matrix> inverse = inverseOf(middles);
    for (std::size_t i = 0; inverse && i < count; ++i) {
        for (std::size_t j = 0; j < count; ++j) {
            (*inverse)(i, j) *= scales[i] / sizes[j];
            if (!std::isfinite((*inverse)(i, j))) {
                return std::nullopt;
            }
        }
    }
    return inverse;
}

std::optional<KrawczykImage> imageOf(SteadyEquations& equations, const Box& box) {
    return krawczykImage(equations, {equations, box, equations.residualsOver(box)});
}

bool isInterior(const Box& outer, const Box& inner) {
    return std::ranges::equal(
        outer, inner, [](Interval a, Interval b) { return a.low < b.low && b.high < a.high; });
}

Box narrowed(SteadyEquations& equations, Box box) {
    bool gaining = true;
    for (int pass = 0; gaining && pass < mostNarrowings; ++pass) {
        const auto image = imageOf(equations, box);
        gaining = false;
        for (std::size_t i = 0; image && i < box.size(); ++i) {
            const Interval next = intersection(box[i], image->box[i]);
            gaining |= next.width() < 0.98 * box[i].width() &&
                       next.width() > narrowestBox * equations.scales()[i];
            box[i] = next.empty() ? box[i] : next;
        }
    }
    return box;
}

}  // namespace

MeanValueForm::MeanValueForm(SteadyEquations& equations, Box over,
                             std::span<const Enclosure> residuals)
    : box(std::move(over)),
      middle(middleOf(box)),
      atMiddle(equations.residualsAt(middle)),
      jacobian(equations.jacobianOver(box)),
      valid(box.size()) {
    for (std::size_t i = 0; i < box.size(); ++i) {
        valid[i] = residuals[i].continuous() && atMiddle[i].values.bounded();
    }
    for (auto& [row, column, slope] : jacobian) {
        // At a kink the slope jumps, and its bounds hold those of both sides, which is enough.
        if (slope.regularity == Regularity::MayBeUndefined || !slope.values.bounded()) {
            valid[row] = false;
        }
        // Differentiation multiplies the model's constants together, and rounds the products.
        slope.values = slope.values.widened(fewRoundings * slope.values.magnitude());
    }
}

bool MeanValueForm::allValid() const {
    return std::ranges::find(valid, false) == valid.end();
}

bool MeanValueForm::excludesRoots() const {
    std::vector<Enclosure> bounds = atMiddle;
    for (const auto& [row, column, slope] : jacobian) {
        if (valid[row]) {
            bounds[row].values = bounds[row].values + slope.values * (box[column] - middle[column]);
        }
    }
    for (std::size_t i = 0; i < box.size(); ++i) {
        if (valid[i] && !bounds[i].values.contains(0)) {
            return true;
        }
    }
    return false;
}

std::optional<KrawczykImage> krawczykImage(SteadyEquations& equations, const MeanValueForm& form) {
    const std::size_t count = form.box.size();
    const auto inverse = form.allValid() ? preconditioner(form, equations.scales()) : std::nullopt;
    if (!inverse) {
        return std::nullopt;
    }
    KrawczykImage image{Box(count), true};
    Box remainder(count);  // A row of I - Y J.
    for (std::size_t i = 0; i < count; ++i) {
        equations.work().spend(100 + 12 * (form.jacobian.size() + 3 * count) + count * count / 2);
        if (equations.work().cancelled()) {
            return std::nullopt;
        }
        std::ranges::fill(remainder, 0);
        remainder[i] = 1;
        for (const auto& [row, column, slope] : form.jacobian) {
            remainder[column] = remainder[column] - (*inverse)(i, row) * slope.values;
        }
        Interval step = 0;
        Interval spread = 0;
        for (std::size_t j = 0; j < count; ++j) {
            step = step + (*inverse)(i, j) * form.atMiddle[j].values;
            spread = spread + remainder[j] * (form.box[j] - form.middle[j]);
        }
        image.box[i] = form.middle[i] + (spread - step);
        image.contracting &= spread.magnitude() < 0.4 * form.box[i].width();
    }
    return image;
}

std::optional<ProvedRoot> proveRoot(SteadyEquations& equations, Box box) {
    for (int attempt = 0; attempt < mostInflations; ++attempt) {
        for (std::size_t i = 0; i < box.size(); ++i) {
            box[i] = box[i].widened(0.2 * box[i].width() + fewRoundings * box[i].magnitude() +
                                    leastInflation * equations.scales()[i]);
        }
        auto image = imageOf(equations, box);
        if (!image || !overlap(box, image->box) ||
            !std::ranges::all_of(image->box, &Interval::bounded)) {
            break;
        }
        if (isInterior(box, image->box)) {
            return ProvedRoot{narrowed(equations, std::move(image->box)), std::move(box)};
        }
        box = std::move(image->box);
    }
    return std::nullopt;
}

}  // namespace meander
