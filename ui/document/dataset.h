#pragma once

#include <QString>

#include <functional>
#include <memory>

#include "meander/fit.h"

namespace meander::ui {

class Document;
struct Setup;

/// A table matched to a model.
struct MatchedData {
    std::shared_ptr<const DataTable> table;
    DataMatch match;
    Range placedIn;  ///< The span when it was matched.
    Observations observations;
    std::vector<Range> extents;  ///< For each series.
    QString trouble;             ///< Why there are no observations.
};

/// A table that does not match yet is kept all the same, so that the user can match it.
[[nodiscard]] std::shared_ptr<const MatchedData> matchData(const Model& model, Range span,
                                                           std::shared_ptr<const DataTable> table,
                                                           const DataMatch& match);

/// A fit, and the problem that it describes.
struct AppliedFit {
    Fit fit;
    System system;
    Conditions conditions;
};

/// The user's data, and how they are to be fitted.
struct Dataset {
    QString name;
    std::shared_ptr<const MatchedData> matched;
    std::vector<FreeValue> free;
    bool logarithmic = false;
    std::shared_ptr<const AppliedFit> applied;

    /// The index of the series of that name.
    [[nodiscard]] std::optional<std::size_t> seriesNamed(std::string_view modelName) const;
};

/// The last fit, for as long as the sliders are where it put them.
[[nodiscard]] const Fit* standingFit(const Setup& setup);

/// Changes the current data, if there are any. The last fit no longer stands after that.
void editData(Document& document, const QString& description,
              const std::function<void(Dataset&)>& change);

}  // namespace meander::ui
