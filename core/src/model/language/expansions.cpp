#include "model/language/expansions.h"

#include <algorithm>
#include <numeric>

namespace meander::language {
namespace {

std::uint32_t hashOf(std::size_t function, std::span<const NodeId> arguments) {
    return std::accumulate(arguments.begin(), arguments.end(), hashedWith(0, function), hashedWith);
}

}  // namespace

std::optional<NodeId> Expansions::find(std::size_t function,
                                       std::span<const NodeId> arguments) const {
    const auto record = index_.find(hashOf(function, arguments), [&](std::uint32_t at) {
        return records_[at] == function &&
               std::equal(arguments.begin(), arguments.end(), records_.begin() + at + 2);
    });
    return record ? std::optional(records_[*record + 1]) : std::nullopt;
}

void Expansions::add(std::size_t function, std::span<const NodeId> arguments, NodeId result) {
    index_.add(hashOf(function, arguments), static_cast<std::uint32_t>(records_.size()));
    records_.push_back(static_cast<std::uint32_t>(function));
    records_.push_back(result);
    records_.insert(records_.end(), arguments.begin(), arguments.end());
}

}  // namespace meander::language
