#pragma once

#include <cmath>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace meander {

/// Species that turn into one another at random, at rates that span six decades. Every third
/// reaction has a catalyst. The total is conserved.
struct RandomNetwork {
    struct Reaction {
        std::size_t from = 0;
        std::size_t to = 0;
        std::size_t catalyst = 0;
        bool catalysed = false;
        double rate = 0;
    };

    explicit RandomNetwork(std::size_t species) : start(species, 1) {
        std::mt19937 random(species);
        for (std::size_t k = 0; k < 3 * species; ++k) {
            // Every species is both made and used.
            const std::size_t from = k % species;
            const std::size_t to =
                (from + 1 + (k < species ? 0 : random() % (species - 1))) % species;
            const std::size_t catalyst = random() % species;
            const double decades = static_cast<double>(random() % 601) / 100;
            reactions.push_back({from, to, catalyst, k % 3 == 2, std::pow(10.0, decades - 2)});
        }
    }

    [[nodiscard]] std::string text() const {
        std::vector<std::string> rates(start.size(), "0");
        std::ostringstream out;
        out.precision(17);
        for (std::size_t k = 0; k < reactions.size(); ++k) {
            const auto& [from, to, catalyst, catalysed, rate] = reactions[k];
            out << 'v' << k << " = " << rate << "*x" << from
                << (catalysed ? "*x" + std::to_string(catalyst) : "") << '\n';
            rates[from] += " - v" + std::to_string(k);
            rates[to] += " + v" + std::to_string(k);
        }
        for (std::size_t i = 0; i < rates.size(); ++i) {
            out << 'x' << i << "' = " << rates[i] << "\nx" << i << "(0) = " << start[i] << '\n';
        }
        out << "t in [0, " << until << "]\n";
        return out.str();
    }

    std::vector<double> start;
    std::vector<Reaction> reactions;
    double until = 100;
};

}  // namespace meander
