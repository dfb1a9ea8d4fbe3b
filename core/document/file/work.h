#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "document/dataset.h"
#include "document/settings.h"

namespace meander::inline document {

/// A pinned curve, as what it takes to compute it again.
struct SavedPin {
    std::optional<std::string> model;  ///< Unset if it is the document's own.
    Assignments values;
    Range span;
    std::optional<double> startTime;
    std::optional<std::vector<bool>> nonnegative;  ///< For each variable; unset: as in the text.
    Method method = Method::Auto;
    std::optional<double> dt;
    std::optional<double> relativeTolerance;
    std::optional<double> absoluteTolerance;
    InputTables inputs;
};

struct SavedData {
    std::string name;
    std::shared_ptr<const DataTable> table;
    DataMatch match;
    Range placedIn;  ///< The span when the table's times were placed in it.
    std::vector<FreeValue> free;
    bool logarithmic = false;
    std::optional<Fit> fit;  ///< Of the present values. Its residuals are not kept.
    bool profile = false;
    GroupValues groupValues;
    std::vector<KeptFit> kept;
};

/// The part of its plane that a chart shows.
struct SavedView {
    Range x;
    Range y;
    bool placedByUser = false;

    bool operator==(const SavedView&) const = default;
};

/// What a recovery copy stands in for.
struct Origin {
    std::string name;
    std::string file;   ///< Empty if the work has none.
    std::string stamp;  ///< Of the file, as it was last read or written.
};

/// All that a `.meander` document holds.
struct Work {
    std::string model;  ///< The last text that had no mistakes, to which the rest belongs.
    std::optional<std::string> draft;  ///< What has been typed over it since.
    Settings settings;
    std::vector<SavedPin> pins;
    std::optional<SavedData> data;
    std::map<std::string, SavedView, std::less<>> views;  ///< By the names that --view takes.
    std::vector<std::string> panels;                      ///< Those in front.
    std::optional<Origin> origin;
};

}  // namespace meander::inline document
