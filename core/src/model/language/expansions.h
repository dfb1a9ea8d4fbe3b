#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/expression/graph.h"
#include "model/expression/hash_index.h"

namespace meander::language {

/// The node that each function gave for each set of arguments.
class Expansions {
public:
    [[nodiscard]] std::optional<NodeId> find(std::size_t function,
                                             std::span<const NodeId> arguments) const;

    /// For a call that `find` does not know.
    void add(std::size_t function, std::span<const NodeId> arguments, NodeId result);

    [[nodiscard]] std::size_t size() const { return index_.size(); }

private:
    std::vector<std::uint32_t> records_;  ///< Each is a function, a result and the arguments.
    HashIndex index_;
};

}  // namespace meander::language
