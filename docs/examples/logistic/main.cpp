#include <meander/language.h>
#include <meander/solve.h>

#include <iostream>

int main() {
    const auto parsed = meander::parseModel("N' = r N (1 - N)\nr = 1\nN(0) = 0.1\nt in [0, 2]");
    const meander::System system(parsed.model.value());
    const auto run = meander::solve(system, system.model().conditions({{"r", 2}}));
    std::cout << "N(" << run.times.back() << ") = " << run.variables[0].back() << '\n';
}
