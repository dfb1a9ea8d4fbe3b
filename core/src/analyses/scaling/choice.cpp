#include "analyses/scaling/choice.h"

#include <algorithm>

#include <fmt/format.h>

#include "analyses/scaling/basis.h"
#include "analyses/scaling/monomials.h"
#include "numerics/mapped.h"

namespace meander::scaling {
namespace {

class Chooser {
public:
    Chooser(const Model& model, const Conditions& conditions, const Symmetries& symmetries,
            std::stop_token stop)
        : model_(&model),
          values_(conditions.parameters),
          symmetries_(&symmetries),
          stop_(std::move(stop)),
          basis_(symmetries) {
        for (std::size_t parameter = 0; parameter < values_.size(); ++parameter) {
            if (symmetries.active[parameter] && !symmetries.assigned[parameter]) {
                (values_[parameter] == 0 ? zeros_ : candidates_).push_back(parameter);
            }
        }
    }

    Choice run(const ScalingOptions& options) && {
        for (const std::string& name : options.remove) {
            take(name);
        }
        const std::size_t named = basis_.parameters().size();
        if (options.removeMore) {
            basis_ = fullest();
        }
        Choice choice{std::vector<bool>(values_.size()), basis_.scales(), notesOnTheRest(named)};
        for (const std::size_t parameter : basis_.parameters()) {
            choice.removed[parameter] = true;
        }
        return choice;
    }

private:
    [[nodiscard]] Basis fullest() const {
        return completed(*symmetries_, basis_, candidates_, stop_);
    }

    [[nodiscard]] std::string namesOf(std::span<const std::size_t> parameters,
                                      std::string_view conjunction = "and") const {
        const auto nameOf = [&](std::size_t parameter) {
            return model_->parameters[parameter].name;
        };
        return listText(mapped(parameters, nameOf), conjunction);
    }

    [[nodiscard]] std::vector<std::size_t> freeAmong(std::vector<std::size_t> parameters) const {
        std::erase_if(parameters, [&](std::size_t parameter) { return !basis_.isFree(parameter); });
        return parameters;
    }

    [[noreturn]] void refuse(const std::string& reason) const {
        const std::vector<std::size_t> working = fullest().parameters();
        throw InputError(working.empty()
                             ? reason + " No parameter of this model can be scaled away."
                             : fmt::format("{} Choosing {} would work.", reason, namesOf(working)));
    }

    void take(const std::string& name) {
        const std::optional<std::size_t> parameter = model_->parameterIndex(name);
        if (!parameter) {
            refuse(fmt::format("'{}' is not a parameter of this model.", name));
        }
        if (std::ranges::count(basis_.parameters(), *parameter) > 0) {
            return;
        }
        if (!symmetries_->active[*parameter]) {
            refuse(fmt::format("{} does not enter the rates, so it sets no scale.", name));
        }
        if (symmetries_->assigned[*parameter]) {
            refuse(fmt::format("An event changes {}, so it cannot serve as a unit.", name));
        }
        if (symmetries_->units[*parameter].empty()) {
            refuse(fmt::format("{} is dimensionless already: no change of units alters it.", name));
        }
        if (values_[*parameter] == 0) {
            refuse(fmt::format("{} is zero, and no change of units makes it 1.", name));
        }
        if (!basis_.isFree(*parameter)) {
            refuseDependent(*parameter);
        }
        basis_.add(*parameter);
    }

    [[noreturn]] void refuseDependent(std::size_t parameter) const {
        const Exponents scale = basis_.scaleOf(parameter);
        const std::vector<std::size_t> others = mapped(scale, &Exponents::value_type::first);
        const Monomial group = Monomials(*model_, values_).group(parameter, scale);
        const std::string limit =
            freeAmong(candidates_).empty()
                ? fmt::format("At most {} can be scaled away. ", basis_.parameters().size())
                : "";
        refuse(
            fmt::format("{}{} cannot go together with {}: {} is dimensionless, so no change of "
                        "units alters it.",
                        limit, group.name, namesOf(others), group.text));
    }

    [[nodiscard]] std::vector<std::string> notesOnTheRest(std::size_t named) const {
        std::vector<std::string> notes;
        const std::span taken(basis_.parameters());
        if (named > 0 && taken.size() > named) {
            notes.push_back(fmt::format("As well as {}, this scales away {}.",
                                        namesOf(taken.first(named)),
                                        namesOf(taken.subspan(named))));
        }
        if (const auto more = freeAmong(candidates_); !more.empty()) {
            notes.push_back(fmt::format("Dimensions remain: {} can still be scaled away.",
                                        namesOf(more, "or")));
        } else if (taken.empty()) {
            notes.emplace_back("There is nothing to remove: no parameter can be scaled away.");
        }
        if (const auto stuck = freeAmong(zeros_); !stuck.empty()) {
            notes.push_back(fmt::format("Only being zero keeps {} from being scaled away.",
                                        namesOf(stuck, "or")));
        }
        return notes;
    }

    const Model* model_;
    std::span<const double> values_;
    const Symmetries* symmetries_;
    std::stop_token stop_;
    Basis basis_;
    std::vector<std::size_t> candidates_;
    std::vector<std::size_t> zeros_;
};

}  // namespace

Choice choose(const Model& model, const Conditions& conditions, const Symmetries& symmetries,
              const ScalingOptions& options, const std::stop_token& stop) {
    return Chooser(model, conditions, symmetries, stop).run(options);
}

}  // namespace meander::scaling
