#pragma once

#include <QDialog>

#include "export/exporter.h"

class QDoubleSpinBox;
class QLabel;
class QSpinBox;

namespace meander::ui {

/// Asks for the size of a picture and, for a PNG, its resolution. It remembers the answers.
class PageDialog : public QDialog {
    Q_OBJECT

public:
    PageDialog(FileFormat format, QWidget* parent);

    [[nodiscard]] PageOptions page() const;
    /// What was last chosen.
    [[nodiscard]] static PageOptions rememberedPage();

    void accept() override;

private:
    void showPixels();

    QDoubleSpinBox* width_;
    QDoubleSpinBox* height_;
    QSpinBox* resolution_;
    QLabel* pixels_;
};

}  // namespace meander::ui
