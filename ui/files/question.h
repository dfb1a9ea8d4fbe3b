#pragma once

#include <QMessageBox>

#include <functional>
#include <vector>

namespace meander::ui {

struct Reply {
    QString text;
    QMessageBox::ButtonRole role = QMessageBox::AcceptRole;
    std::function<void()> act;  ///< May be empty.
};

/// Puts a question over the window, in plain text, and returns at once. Enter gives the first reply
/// and Esc the last. `choices` go above the buttons.
void ask(QWidget* window, const QString& question, const QString& detail,
         const std::vector<Reply>& replies, QWidget* choices = nullptr);

void tellFailure(QWidget* window, const QString& headline, const QString& cause);

}  // namespace meander::ui
