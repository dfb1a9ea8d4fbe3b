#include "model/expression/staircase.h"

#include <algorithm>
#include <array>
#include <atomic>

#include "meander/outcome.h"
#include "model/expression/operation.h"

namespace meander {
namespace {

constexpr std::size_t slotCount = 1 << 18;
constexpr double firstHandle = 1 << 30;

/// Runs read it on all threads, with no lock.
std::array<std::atomic<const Staircase*>, slotCount>& staircaseSlots() {
    static std::array<std::atomic<const Staircase*>, slotCount> slots{};
    return slots;
}

}  // namespace

Staircase::Staircase(std::vector<double> knots, std::vector<double> values)
    : knots_(std::move(knots)), values_(std::move(values)) {
    for (; slot_ < slotCount; ++slot_) {
        std::atomic<const Staircase*>& slot = staircaseSlots()[slot_];
        if (const Staircase* vacant = nullptr;
            slot.load() == nullptr && slot.compare_exchange_strong(vacant, this)) {
            return;
        }
    }
    throw InputError("Too many long tables are open at once.");
}

Staircase::~Staircase() {
    staircaseSlots()[slot_] = nullptr;
}

const Staircase* Staircase::find(double handle) {
    const double slot = handle - firstHandle;
    return slot >= 0 && slot < slotCount ? staircaseSlots()[static_cast<std::size_t>(slot)].load()
                                         : nullptr;
}

double Staircase::handle() const {
    return firstHandle + static_cast<double>(slot_);
}

std::size_t Staircase::rankOf(double x) const {
    return std::ranges::upper_bound(knots_, x) - knots_.begin();
}

double lookUp(double x, double handle) {
    const Staircase* list = Staircase::find(handle);
    return list == nullptr || std::isnan(x) ? NAN : list->values()[list->rankOf(x)];
}

}  // namespace meander
