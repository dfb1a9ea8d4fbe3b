#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "io/data/archive.h"

namespace meander::data {

/// Names have no namespace, since strict and transitional workbooks differ only in theirs.
struct XmlElement {
    std::string_view name;
    std::string_view parent;
    std::string_view text;                       ///< At its end: whatever follows the last tag.
    std::span<const unsigned char*> attributes;  ///< At its start, as libxml2 gives them.

    /// Empty if it has none of that name.
    [[nodiscard]] std::string_view attribute(std::string_view wanted) const;
    [[nodiscard]] bool isSet(std::string_view flag) const {
        return attribute(flag) == "1" || attribute(flag) == "true";
    }
};

using XmlVisitor = std::function<void(const XmlElement&)>;

/// Streams a part's elements. A DTD is refused, so there are no entities and nothing is fetched.
/// Throws InputError, and whatever the visitors throw.
void readXmlPart(Archive& archive, std::string_view part, const XmlVisitor& atStart,
                 const XmlVisitor& atEnd = {});

}  // namespace meander::data
