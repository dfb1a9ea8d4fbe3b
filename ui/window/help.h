#pragma once

class QWidget;

namespace meander::ui {

void showQuickGuide(QWidget* parent);
void showAbout(QWidget* parent);

}  // namespace meander::ui
