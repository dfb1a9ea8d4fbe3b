#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace meander {

/// Folds one more number into a hash, which starts as zero.
[[nodiscard]] constexpr std::uint32_t hashedWith(std::uint32_t hash, std::uint64_t number) {
    constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15;
    const std::uint64_t mixed = (number + hash * goldenRatio) * goldenRatio;
    return static_cast<std::uint32_t>((mixed ^ mixed >> 32U) * goldenRatio >> 32U);
}

/// Finds the positions of items that are kept elsewhere. It is one block of memory, because
/// std::unordered_map takes seconds over the millions of items that a model may have.
class HashIndex {
public:
    /// The position with this hash for which `matches` is true.
    [[nodiscard]] std::optional<std::uint32_t> find(std::uint32_t hash, const auto& matches) const {
        for (std::size_t at = hash; !slots_.empty() && slotAt(at).position != vacant; ++at) {
            if (slotAt(at).hash == hash && matches(slotAt(at).position)) {
                return slotAt(at).position;
            }
        }
        return std::nullopt;
    }

    void add(std::uint32_t hash, std::uint32_t position) {
        if (2 * ++size_ > slots_.size()) {
            const std::size_t room = slots_.empty() ? 64 : 2 * slots_.size();
            for (const Slot slot : std::exchange(slots_, std::vector<Slot>(room))) {
                if (slot.position != vacant) {
                    place(slot);
                }
            }
        }
        place({hash, position});
    }

    [[nodiscard]] std::size_t size() const { return size_; }

private:
    static constexpr std::uint32_t vacant = UINT32_MAX;
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t position = vacant;
    };

    [[nodiscard]] const Slot& slotAt(std::size_t at) const {
        return slots_[at & (slots_.size() - 1)];
    }

    void place(Slot slot) {
        std::size_t at = slot.hash;
        while (slotAt(at).position != vacant) {
            ++at;
        }
        slots_[at & (slots_.size() - 1)] = slot;
    }

    std::vector<Slot> slots_;  ///< A power of two of them, at most half in use.
    std::size_t size_ = 0;
};

}  // namespace meander
