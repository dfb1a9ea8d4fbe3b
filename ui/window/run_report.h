#pragma once

#include <QString>

#include <vector>

#include "panels/panel.h"
#include "state/document.h"

namespace meander::ui {

struct Statement {
    enum class Mood { Plain, Good, Warning, Bad };

    QString text;
    Mood mood = Mood::Plain;

    bool operator==(const Statement&) const = default;
};

/// An edit that one click makes.
struct Offer {
    QString text;
    Document::Change change;
};

struct RunReport {
    Statement statement;
    std::vector<Offer> offers;
};

/// How the curves on show were made and whether they can be trusted, or else what went wrong.
[[nodiscard]] RunReport reportOnRun(const Workbench& bench);

}  // namespace meander::ui
