#include "files/question.h"

#include <QLabel>
#include <QPushButton>

namespace meander::ui {

void ask(QWidget* window, const QString& question, const QString& detail,
         const std::vector<Reply>& replies) {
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
