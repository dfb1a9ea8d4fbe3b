#pragma once

#include <gtest/gtest.h>

#include <QApplication>
#include <QLabel>
#include <QTest>
#include <QUndoGroup>
#include <QUndoStack>

#include <stdexcept>

#include "state/document.h"
#include "ui/support/waiting.h"

namespace meander::ui {

/// A document and one panel on it, shown and active.
template <typename Panel>
class PanelTest : public testing::Test {
protected:
    void SetUp() override {
        panel.show();
        panel.activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&panel));
    }

    /// The first of that name that can be seen.
    template <typename Widget = QWidget>
    [[nodiscard]] Widget* visible(const QString& name) const {
        for (Widget* widget : panel.template findChildren<Widget*>(name)) {
            if (widget->isVisible()) {
                return widget;
            }
        }
        return nullptr;
    }

    template <typename Widget = QWidget>
    [[nodiscard]] Widget* get(const QString& name) const {
        auto* widget = visible<Widget>(name);
        if (widget == nullptr) {
            throw std::runtime_error("Nothing is showing that is called " + name.toStdString());
        }
        return widget;
    }

    void click(const QString& name) { QTest::mouseClick(get(name), Qt::LeftButton); }

    [[nodiscard]] std::string labelText(const QString& name) const {
        const auto* label = visible<QLabel>(name);
        return label == nullptr ? "" : label->text().toStdString();
    }

    [[nodiscard]] int undoSteps() const { return document.history().activeStack()->index(); }

    void finishReading() {
        ASSERT_TRUE(eventually([&] { return !document.isReadingText(); }));
    }

    Document document{"predator-prey-logistic"};
    Panel panel{document};
};

}  // namespace meander::ui
