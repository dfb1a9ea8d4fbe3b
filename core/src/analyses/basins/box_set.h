#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

namespace meander {

/// A part of space, as the boxes of a lattice that it touches.
class BoxSet {
public:
    explicit BoxSet(std::span<const double> sides) {
        for (const double side : sides) {
            densities_.push_back(1 / side);
        }
    }

    void add(std::span<const double> place) { boxes_.insert(keyOf(place)); }
    [[nodiscard]] bool holds(std::span<const double> place) const {
        return boxes_.contains(keyOf(place));
    }
    [[nodiscard]] std::size_t size() const { return boxes_.size(); }
    [[nodiscard]] double side(std::size_t axis) const { return 1 / densities_[axis]; }

private:
    [[nodiscard]] std::uint64_t keyOf(std::span<const double> place) const {
        // Adding this rounds to a whole number. Zero, where much comes to rest, is mid-box.
        constexpr double rounder = 0x1.8p52;
        std::uint64_t key = 0;
        for (std::size_t i = 0; i < densities_.size(); ++i) {
            key = (std::rotl(key, 29) ^
                   std::bit_cast<std::uint64_t>(place[i] * densities_[i] + rounder)) *
                  0x9E3779B97F4A7C15U;
        }
        return key;
    }

    std::vector<double> densities_;
    std::unordered_set<std::uint64_t> boxes_;
};

}  // namespace meander
