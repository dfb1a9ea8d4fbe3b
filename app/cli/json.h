#pragma once

#include <nlohmann/json.hpp>

#include <algorithm>
#include <complex>
#include <functional>
#include <iostream>
#include <optional>

#include "meander/model.h"
#include "meander/phase_plane.h"

namespace meander::cli {

// For the verbs' JSON. Outside scripts rely on its keys.

using Json = nlohmann::ordered_json;

/// A number that is not finite becomes null.
inline void printJson(const Json& report) {
    std::cout << report.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

inline Json endsOf(Range range) {
    return Json::array({range.low, range.high});
}

inline Json coordinatesOf(Point point) {
    return Json::array({point.x, point.y});
}

inline Json partsOf(std::complex<double> value) {
    return Json::array({value.real(), value.imag()});
}

template <class Value>
Json orNull(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

template <class Items, class Convert>
Json arrayOf(const Items& items, Convert convert) {
    Json array = Json::array();
    for (const auto& item : items) {
        array.push_back(Json(std::invoke(convert, item)));
    }
    return array;
}

/// Each value under the name that has its place in `list`.
template <class Named, class Values, class Convert = std::identity>
Json valuesByName(const std::vector<Named>& list, const Values& values, Convert convert = {}) {
    Json byName = Json::object();
    for (std::size_t i = 0; i < std::min(list.size(), values.size()); ++i) {
        byName[list[i].name] = convert(values[i]);
    }
    return byName;
}

}  // namespace meander::cli
