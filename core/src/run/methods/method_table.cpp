#include "run/methods/method_table.h"

#include <algorithm>

#include "model/language/characters.h"
#include "run/evaluate/series/expansion.h"
#include "run/methods/adaptive_stepper.h"

namespace meander {
namespace {

std::unique_ptr<Stepper> fixed(const CompiledSystem& system, const Conditions& conditions,
                               const RunPlan& plan) {
    return makeFixedStepper(system.evaluator(system.rates, conditions), plan);
}

std::unique_ptr<Stepper> adaptive(const CompiledSystem& system, const Conditions& conditions,
                                  const RunPlan& plan) {
    Evaluator rates = system.evaluator(system.rates, conditions);
    StepperStart start{
        rates,         ErrorNorm(plan.tolerances, conditions.start, system.proportionalRates),
        plan.span,     longestStepIn(plan.span),
        plan.span.low, conditions.start};
    auto stepper = plan.method == Method::Rk45 ? makeDormandPrince(std::move(start))
                                               : makeSwitchingStepper(std::move(start), plan);
    if (plan.tolerances.absolute) {
        return stepper;
    }
    return followLogarithms(std::move(stepper), std::move(rates));
}

using enum MethodRow::InLanes;

/// In the order of the enumeration.
constexpr auto methodRows = std::to_array<MethodRow>({
    {Method::Auto, "auto", "Automatic", highestSeriesOrder, nullptr, adaptive, BySeries},
    {Method::Euler, "euler", "Euler", 1, &eulerTableau, fixed, ByTableau},
    {Method::Heun, "heun", "Heun", 2, &heunTableau, fixed, ByTableau},
    {Method::Rk4, "rk4", "RK4", 4, &rk4Tableau, fixed, ByTableau},
    {Method::Rk45, "rk45", "RK45", 5, nullptr, adaptive, ByDormandPrince},
    {Method::Bdf, "bdf", "BDF", 5, nullptr, adaptive, Never},
    {Method::Taylor, "taylor", "Taylor", highestSeriesOrder, nullptr, adaptive, BySeries},
});

}  // namespace

const MethodRow& rowOf(Method method) {
    return methodRows.at(static_cast<std::size_t>(method));
}

std::unique_ptr<Stepper> makeStepper(const CompiledSystem& system, const Conditions& conditions,
                                     const RunPlan& plan) {
    if (system.model.discrete) {
        return makeMapStepper(system.evaluator(system.rates, conditions), plan);
    }
    return rowOf(plan.method).stepper(system, conditions, plan);
}

std::span<const Method> allMethods() {
    static constexpr auto methods = [] {
        std::array<Method, methodRows.size()> all{};
        std::ranges::transform(methodRows, all.begin(), &MethodRow::method);
        return all;
    }();
    return methods;
}

std::string_view methodName(Method method) {
    return rowOf(method).name;
}

std::string_view methodTitle(Method method) {
    return rowOf(method).title;
}

std::optional<Method> methodNamed(std::string_view name) {
    const auto row = std::ranges::find_if(
        methodRows, [&](const MethodRow& each) { return language::lowerCase(name) == each.name; });
    return row == methodRows.end() ? std::nullopt : std::optional(row->method);
}

bool hasFixedStep(Method method) {
    return rowOf(method).tableau != nullptr;
}

}  // namespace meander
