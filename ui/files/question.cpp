#include "files/question.h"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace meander::ui {

void ask(QWidget* window, const QString& question, const QString& detail,
         const std::vector<Reply>& replies, QWidget* choices) {
    constexpr qsizetype longest = 1500;
    auto* box = new QMessageBox(QMessageBox::NoIcon, "Meander", question, {}, window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setInformativeText(detail.size() > longest ? detail.left(longest) + u'…' : detail);
    // The box's own format would leave the detail to be read as HTML.
    for (QLabel* label : box->findChildren<QLabel*>()) {
        label->setTextFormat(Qt::PlainText);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        if (label->text() == question) {
            QFont bold = label->font();
            bold.setWeight(QFont::DemiBold);
            label->setFont(bold);
            label->setMinimumWidth(400);
        }
    }
    std::vector<QPushButton*> buttons;
    buttons.reserve(replies.size());
    for (const Reply& reply : replies) {
        buttons.push_back(box->addButton(reply.text, reply.role));
    }
    if (auto* grid = qobject_cast<QGridLayout*>(box->layout()); choices != nullptr) {
        // The box has no place for a widget of ours, so its buttons move down a row.
        auto* row = box->findChild<QDialogButtonBox*>();
        const int line = grid->rowCount();
        choices->setMaximumHeight(150);
        grid->addWidget(choices, line, 0, 1, -1);
        grid->removeWidget(row);
        grid->addWidget(row, line + 1, 0, 1, -1);
    }
    box->setDefaultButton(buttons.front());
    box->setEscapeButton(buttons.back());
    QObject::connect(box, &QDialog::finished, window, [box, buttons, replies] {
        const auto clicked = std::find(buttons.begin(), buttons.end() - 1, box->clickedButton());
        if (const std::function<void()>& act = replies[clicked - buttons.begin()].act) {
            act();
        }
    });
    box->open();
}

void tellFailure(QWidget* window, const QString& headline, const QString& cause) {
    ask(window, headline, cause.startsWith("cannot") ? "Meander " + cause + u'.' : cause,
        {{QObject::tr("OK")}});
}

}  // namespace meander::ui
