#include "model/expression/hash_index.h"

#include <gtest/gtest.h>

namespace meander {
namespace {

TEST(HashIndex, TellsApartItemsWithTheSameHashAsItGrows) {
    HashIndex index;
    const auto hashOf = [](std::uint32_t position) { return UINT32_MAX - position % 7; };
    const auto find = [&](std::uint32_t wanted) {
        return index.find(hashOf(wanted), [&](std::uint32_t found) { return found == wanted; });
    };
    for (std::uint32_t position = 0; position < 300; ++position) {
        EXPECT_EQ(find(position), std::nullopt);
        index.add(hashOf(position), position);
    }
    for (std::uint32_t position = 0; position < 300; ++position) {
        EXPECT_EQ(find(position), position);
    }
}

}  // namespace
}  // namespace meander
