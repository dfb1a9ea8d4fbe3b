#pragma once

#include <nlohmann/json.hpp>

#include <iostream>
#include <span>

#include "meander/model.h"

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

template <class Named>
Json namesOf(const std::vector<Named>& list) {
    Json names = Json::array();
    for (const Named& named : list) {
        names.push_back(named.name);
    }
    return names;
}

template <class Named>
Json valuesByName(const std::vector<Named>& list, std::span<const double> values) {
    Json byName = Json::object();
    for (std::size_t i = 0; i < list.size(); ++i) {
        byName[list[i].name] = values[i];
    }
    return byName;
}

inline Json regionByName(const Model& model, std::span<const Range> region) {
    Json byName = Json::object();
    for (std::size_t i = 0; i < region.size(); ++i) {
        byName[model.variables[i].name] = endsOf(region[i]);
    }
    return byName;
}

}  // namespace meander::cli
