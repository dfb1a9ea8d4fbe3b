#pragma once

#include <mutex>
#include <optional>

namespace meander {

/// A value made on first use, by whichever thread asks first.
template <class Value>
class Lazy {
public:
    template <class Make>
    const Value& get(const Make& make) const {
        std::call_once(once_, [&] { value_.emplace(make()); });
        return *value_;
    }

private:
    mutable std::once_flag once_;
    mutable std::optional<Value> value_;
};

}  // namespace meander
