#include <gmock/gmock.h>

#include "core/example.h"
#include "core/model/language/parsing.h"

namespace meander {
namespace {

using parsing::messagesOf;
using testing::Contains;
using testing::HasSubstr;

constexpr const char* values = "\nbeta = 0.002\ngamma = 0.4\nS(0) = 700\nI(0) = 2\n";
constexpr const char* plainSir = "S' = -beta*S*I; I' = beta*S*I - gamma*I";

void expectSameRun(const std::string& pasted, const std::string& plain) {
    SCOPED_TRACE(pasted);
    ASSERT_THAT(messagesOf(pasted), testing::IsEmpty());
    const System system(*parseModel(pasted).model);
    const Trajectory found = solve(system, system.model().conditions());
    const Trajectory expected = Example(plain).solved();
    EXPECT_EQ(found.times.back(), expected.times.back());
    ASSERT_EQ(found.variables.size(), expected.variables.size());
    for (std::size_t i = 0; i < found.variables.size(); ++i) {
        EXPECT_THAT(found.variables[i].back(), isWithin(1e-7, expected.variables[i].back()));
    }
}

std::string noticesOf(const std::string& text) {
    return testing::PrintToString(messagesOf(text, Diagnostic::Severity::Notice));
}

TEST(Pasted, LatexInItsUsualDresses) {
    for (
        const std::string text : {
            R"(\frac{dS}{dt} = -\beta S I
                \frac{dI}{dt} = \beta SI - \gamma I)",
            R"(\begin{align*} \dot{S} &= -\beta \cdot S I, \label{eq:s} \\[2pt]
                \dot I &= \left(\beta S \right. \nonumber \\ & \left. - \gamma\right) I. % infected
                \end{align*})",
            R"($$
                \dfrac{\mathrm{d}S}{\mathrm{d}t} = -\beta\,S(t)\,I(t), \qquad \frac{d}{dt} I = \beta SI - \frac{I}{1/\gamma}
                $$)",
            R"(\[ \left\{ \begin{array}{l} S' = -\beta IS \\ I^{\prime} = \sqrt{\beta^2}SI-\gamma I \end{array} \right. \])",
            R"(\begin{cases} dS/dt = -\beta SI \\ dI/dt = \frac12 \cdot 2\beta SI - \gamma I \end{cases})",
            ("d\nS\nd\nt\n=\n−\nβ\n"
             R"({\displaystyle {\begin{aligned}&{\frac {dS}{dt}}=-\beta IS,\\[6pt]&{\frac {dI}{dt}}=\beta IS-\gamma I,\end{aligned}}})")}) {
        expectSameRun(text + values, plainSir + std::string(values));
    }
}

TEST(Pasted, LatexSubscriptsCasesAndTerms) {
    expectSameRun(R"(\dot{x}_1 = r_{\max}x_1\left(1-\frac{x_1}{K_{a}}\right) - k_2x_1e^{-2t}
                     r_max = 1; Ka = 9; k2 = 0.3; x1(0) = 1)",
                  "x' = x*(1 - x/9) - 0.3*x*exp(-2t); x(0) = 1");
    expectSameRun(
        R"(\frac{dN}{dt} = \begin{cases} rN & \text{if } t \le 3 \\ -N, & \text{otherwise} \end{cases}
                     r = 2; N_0 = 5)",
        "N' = if(t <= 3, 2N, -N); N(0) = 5");
    expectSameRun(R"($N_{t+1} = \lambda N_t e^{-aN_{t}}$
                     λ = 3; a = 0.1; N_0 = 5)",
                  "N[t+1] = 3*N[t]*exp(-0.1*N[t]); N[0] = 5");
}

TEST(Pasted, AWholeScriptForDeSolve) {
    const std::string script = R"(library(deSolve)
sir <- function(time, state, parameters) {
  with(as.list(c(state, parameters)), {
    new.cases <- beta * S * I *
      ifelse(time < 100, 1, 0)
    dS <- -new.cases
    dI <- -dS - gamma * I
    return(list(c(dS, dI)))
  })
}
init <- c(S = 700,
          I = 2)
parameters <- c(beta = 0.002, gamma = 0.4)
times <- seq(from = 0, to = 7, by = 0.1)
out <- ode(y = init, times = times, func = sir, parms = parameters)
plot(out))";
    expectSameRun(script, plainSir + std::string(values) + "t in [0, 7]");
    EXPECT_THAT(noticesOf(script), testing::AllOf(HasSubstr("on lines 1, 2, 3, 15, 16"),
                                                  HasSubstr("dS is taken as the rate")));
}

TEST(Pasted, WholeScriptsForSciPy) {
    const std::string expected = plainSir + std::string(values) + "t in [0, 7]";
    expectSameRun(R"(import numpy as np
from scipy.integrate import odeint
S0, I0 = 700, 2
beta, gamma = 0.002, 4./10
t = np.linspace(0, 7, 160)
def deriv(y, t, beta, gamma):
    """The SIR model."""
    S, I = y
    dSdt = -beta * S * I
    dIdt = (beta * S * I
            - gamma * I * np.exp(0))
    return dSdt, dIdt
y0 = S0, I0
ret = odeint(deriv, y0, t, args=(beta, gamma))
S, I = ret.T
plt.plot(t, S, 'b', label='Susceptible'))",
                  expected);
    expectSameRun(R"(def f(t, z):
    I = z[1]
    S = z[0]
    return np.array([-0.002*S*I, 0.002*S*I - 0.4*I**1])
z0 = [700, 2]
t_span = (0, 7))",
                  expected);
}

TEST(Pasted, TheCallOfSciPysSolverGivesTheSpanStartAndArguments) {
    const std::string expected = plainSir + std::string(values) + "t in [0, 7]";
    const std::string rates = "\n    S, I = z\n    return [-b*S*I, b*S*I - g*I]\n";
    expectSameRun("def f(t, z, b=0.002, g=9):" + rates + "other0 = [1, 1]\n" +
                      "sol = solve_ivp(f, [0, 7], [700, 2], args=(0.002, 0.4))",
                  expected);
    expectSameRun(
        "def f(t, z, b=0.002, g=0.4):" + rates + "u = [700, 2]\n" +
            "ts = np.linspace(0, 5, 9)\nsol = solve_ivp(f, y0=u, t_span=(0, 7), t_eval=ts)",
        expected);
    expectSameRun("def f(z, t, p):\n    b, g = p" + rates + "q = [0.002, 0.4]\n" +
                      "out = odeint(f, [700, 2], np.linspace(0, 7, 50), args=(q,))",
                  expected);
    expectSameRun(
        "def f(y, t, k):\n    return -k*y\nts = np.linspace(0, 2)\nout = odeint(f, 5, ts, "
        "args=(0.3,))",
        "y' = -0.3y; y(0) = 5; t in [0, 2]");
    EXPECT_THAT(messagesOf("b = 1\ng = 1\ndef f(t, z, b, g):" + rates +
                           "solve_ivp(f, [0, 7], [7, 2], args=(g, 2))"),
                testing::Not(testing::IsEmpty()));
}

TEST(Pasted, AStateMayBeUsedByIndexAndStartsWhereItsSpanDoes) {
    const std::string expected = "x' = v; v' = -x; x(-1) = 1; v(-1) = 0; t in [-1, 3]";
    const std::string function = "def f(t, y):\n    return [y[1], -y[0]]\n";
    expectSameRun(function + "sol = solve_ivp(f, [-1, 3], [1, 0])", expected);
    expectSameRun(function + "begin = -1\nsol = solve_ivp(f, [begin, 3], [1, 0])", expected);
    expectSameRun("dx <- v\ndv <- -x\ninit <- c(x = 1, v = 0)\ntimes <- seq(-1, 3)", expected);
}

TEST(Pasted, BerkeleyMadonna) {
    expectSameRun(R"(METHOD Stiff
STARTTIME = 2
STOPTIME = 9
DT = 0.02
{Kermack's model,
 in two classes}
d/dt (S) = -BETA*s*I ; the susceptible
I' = IF TIME > 100 THEN 0 ELSE beta*S*I - gamma*I*EXP(0)
INIT S = 700
init(i) = 2
LIMIT S >= 0
beta = 0.002; gamma = 0.4)",
                  "S' = -0.002*S*I; I' = 0.002*S*I - 0.4*I; S(2) = 700; I(2) = 2; t in [2, 9]");
    expectSameRun("next x = 2*x\ninit x = 1\nSTOPTIME = 5",
                  "x[n+1] = 2*x[n]; x[0] = 1; n in [0, 5]");
}

TEST(Pasted, WhatCannotBeReadIsNamedInItsPlace) {
    EXPECT_THAT(messagesOf(R"(\dot x = \int x)"),
                Contains(HasSubstr(R"(1:10: the LaTeX command \int)")));
    EXPECT_THAT(messagesOf(R"(\dot S = -\beta SI)"),
                Contains(HasSubstr("1:11: unknown name 'beta'")));
    EXPECT_THAT(messagesOf("k = 1\nif t > 5: k = 2\ndxdt = -k*x"),
                Contains(HasSubstr("2:1: write a choice as one formula")));
    EXPECT_THAT(messagesOf("def f(t, y):\n    return [y[1], -t]"),
                Contains(HasSubstr("cannot be matched to variables")));
}

TEST(Pasted, ModelTextKeepsItsMeaningAndItsMistakes) {
    EXPECT_THAT(messagesOf("N' = -dx*x; dx = N/2; N(0) = 1"),
                testing::ElementsAre(HasSubstr("unknown name 'x'")));
    EXPECT_THAT(Example("x' = x <- 1; dxdt = 2; x(0) = 1").solved().variables[0].back(), 1);
}

}  // namespace
}  // namespace meander
