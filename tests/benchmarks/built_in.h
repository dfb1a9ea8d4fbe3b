#pragma once

#include "meander/catalogue.h"
#include "meander/language.h"
#include "meander/system.h"

namespace meander {

inline System builtIn(std::string_view id) {
    return System(parseModel(findBuiltInModel(id).value().text).model.value());
}

}  // namespace meander
