#pragma once

#include <QWidget>

#include <span>
#include <string>
#include <vector>

#include "meander/model.h"

class QAbstractButton;

namespace meander::ui {

class SearchField;

/// A typeset chip for each parameter, which can be switched on and off. They wrap like words.
class ParameterChips : public QWidget {
    Q_OBJECT

public:
    ParameterChips();

    void setParameters(std::span<const Parameter> parameters);
    void setChosen(std::span<const std::string> names);

    [[nodiscard]] int heightForWidth(int width) const override;

Q_SIGNALS:
    void toggled(const std::string& name, bool chosen);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    [[nodiscard]] std::vector<QRect> placesAt(int width) const;
    [[nodiscard]] int topOfChips() const;
    void makeChips();
    void tickChosen();
    void arrange();

    SearchField* search_;  ///< On show where there are too many for each to have a chip.
    std::vector<Parameter> parameters_;
    std::vector<std::string> chosen_;
    std::vector<QAbstractButton*> chips_;
};

}  // namespace meander::ui
