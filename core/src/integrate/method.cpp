#include "meander/method.h"

#include <algorithm>
#include <array>

namespace meander {
namespace {

struct MethodFacts {
    std::string_view name;
    std::string_view title;
    bool fixedStep;
};

constexpr std::array methods{Method::Auto, Method::Euler, Method::Heun,
                             Method::Rk4,  Method::Rk45,  Method::Bdf};

constexpr std::array<MethodFacts, methods.size()> facts{{
    {"auto", "Automatic", false},
    {"euler", "Euler", true},
    {"heun", "Heun", true},
    {"rk4", "RK4", true},
    {"rk45", "RK45", false},
    {"bdf", "BDF", false},
}};

const MethodFacts& factsOf(Method method) {
    return facts.at(static_cast<std::size_t>(method));
}

char lowerCase(char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

}  // namespace

std::span<const Method> allMethods() {
    return methods;
}

std::string_view methodName(Method method) {
    return factsOf(method).name;
}

std::string_view methodTitle(Method method) {
    return factsOf(method).title;
}

std::optional<Method> methodNamed(std::string_view name) {
    for (const Method method : methods) {
        if (std::ranges::equal(name, methodName(method), {}, lowerCase)) {
            return method;
        }
    }
    return std::nullopt;
}

bool hasFixedStep(Method method) {
    return factsOf(method).fixedStep;
}

}  // namespace meander
