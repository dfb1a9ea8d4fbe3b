#include "analyses/fitting/derived.h"

namespace meander::fitting {

double Derived::valueAt(const Study& study, const Point& local) const {
    const Experiment& own = study.experiments[experiment];
    const Conditions conditions = own.unknowns.conditionsFor(local);
    return own.system().quantities(conditions, conditions.timeOfStart(),
                                   conditions.start)[quantity];
}

Point Derived::slopesAt(const Study& study, const Point& local) const {
    Point slopes(local.size());
    for (std::size_t j = 0; j < local.size(); ++j) {
        const double step = 1e-6 * (local[j] != 0 ? std::abs(local[j]) : 1);
        Point above = local;
        Point below = local;
        above[j] += step;
        below[j] -= step;
        slopes[j] = (valueAt(study, above) - valueAt(study, below)) / (above[j] - below[j]);
    }
    return slopes;
}

std::vector<Derived> derivedQuantities(const Study& study, const Point& values) {
    std::vector<Derived> all;
    const std::vector<Quantity>& quantities = study.model().quantities;
    for (std::size_t index = 0; index < quantities.size(); ++index) {
        if (!quantities[index].constant) {
            continue;
        }
        const std::string& name = quantities[index].name;
        const Derived first{name, 0, index};
        const Point slopes = study.experiments.size() > 1
                                 ? first.slopesAt(study, study.localPart(0, values))
                                 : Point();
        bool differs = false;
        for (std::size_t j = 0; j < slopes.size(); ++j) {
            differs |= study.local()[j].separate && slopes[j] != 0;
        }
        const double value = first.valueAt(study, study.localPart(0, values));
        for (std::size_t k = 1; k < study.experiments.size(); ++k) {
            differs |= Derived{name, k, index}.valueAt(study, study.localPart(k, values)) != value;
        }
        for (std::size_t k = 0; k < (differs ? study.experiments.size() : 1); ++k) {
            all.push_back({differs ? study.nameIn(k, name) : name, k, index});
        }
    }
    return all;
}

}  // namespace meander::fitting
