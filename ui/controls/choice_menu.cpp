#include "controls/choice_menu.h"

#include <QCoreApplication>
#include <QKeyEvent>
#include <QListView>
#include <QMenu>
#include <QWidgetAction>

#include <utility>

#include "controls/search_field.h"
#include "controls/small_widgets.h"
#include "theme/plain_text.h"

namespace meander::ui {
namespace {

/// The choices that match a search. Those ticked at the time of the search come first.
class MatchingChoices : public QAbstractListModel {
public:
    explicit MatchingChoices(std::vector<Choice> choices) : choices_(std::move(choices)) {}

    void narrow(const Search& search) {
        beginResetModel();
        rows_.clear();
        for (const bool checked : {true, false}) {
            for (Choice& choice : choices_) {
                if (choice.checked == checked && search.matches(choice.text)) {
                    rows_.push_back(&choice);
                }
            }
        }
        endResetModel();
    }

    const Choice& toggle(const QModelIndex& row) {
        Choice& choice = *rows_.at(row.row());
        choice.checked = !choice.checked;
        Q_EMIT dataChanged(row, row);
        return choice;
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }

    [[nodiscard]] QVariant data(const QModelIndex& row, int role) const override {
        const Choice& choice = *rows_.at(row.row());
        switch (role) {
        case Qt::DisplayRole:
            return choice.text;
        case Qt::ToolTipRole:
            return plainToolTip(choice.text);
        case Qt::CheckStateRole:
            return choice.checked ? Qt::Checked : Qt::Unchecked;
        default:
            return {};
        }
    }

private:
    std::vector<Choice> choices_;
    std::vector<Choice*> rows_;
};

/// The keyboard stays in the field, which passes on the keys that walk the list.
class ChoiceList : public QWidget {
public:
    ChoiceList(std::vector<Choice> choices, Choosing choosing)
        : choices_(std::move(choices)),
          choosing_(choosing),
          field_(new SearchField("choices:search", tr("Search by name or label"))),
          list_(new QListView),
          nothing_(makeLabel(tr("Nothing matches."), Role::Muted)) {
        list_->setObjectName("choices");
        list_->setAccessibleName(tr("Choices"));
        list_->setModel(&choices_);
        list_->setUniformItemSizes(true);
        list_->setFrameShape(QFrame::NoFrame);
        list_->setFocusPolicy(Qt::NoFocus);
        list_->setTextElideMode(Qt::ElideMiddle);
        list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        nothing_->setAlignment(Qt::AlignCenter);
        setLayout(makeColumn({field_, {list_, 1}, {nothing_, 1}}, {.margins = {6, 6, 6, 2}}));
        setFixedSize(380, 340);
        setFocusPolicy(Qt::StrongFocus);
        setFocusProxy(field_);
        // A menu closes at a click that its widget leaves alone.
        setAttribute(Qt::WA_NoMousePropagation);

        field_->installEventFilter(this);
        connect(field_, &QLineEdit::textChanged, this, &ChoiceList::narrow);
        connect(list_, &QListView::clicked, this, &ChoiceList::choose);
        narrow();
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { field_->setFocus(); }

    bool eventFilter(QObject* watched, QEvent* event) override {
        switch (event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0) {
        case Qt::Key_Up:
        case Qt::Key_Down:
        case Qt::Key_PageUp:
        case Qt::Key_PageDown:
            // What the list cannot use, at either end, goes on to the menu's other entries.
            QCoreApplication::sendEvent(list_, event);
            return true;
        case Qt::Key_Return:
        case Qt::Key_Enter:
            choose(list_->currentIndex());
            return true;
        default:
            return QWidget::eventFilter(watched, event);
        }
    }

private:
    void narrow() {
        choices_.narrow(field_->search());
        list_->setCurrentIndex(choices_.index(0));
        list_->setVisible(list_->currentIndex().isValid());
        nothing_->setVisible(!list_->currentIndex().isValid());
    }

    void choose(const QModelIndex& row) {
        if (!row.isValid()) {
            return;
        }
        const Choice choice = choices_.toggle(row);
        for (QWidget* menu = window(); choosing_ == Choosing::One && menu->inherits("QMenu");
             menu = menu->parentWidget()) {
            menu->close();
        }
        field_->selectAll();
        choice.choose(choice.checked);
    }

    MatchingChoices choices_;
    Choosing choosing_;
    SearchField* field_;
    QListView* list_;
    QLabel* nothing_;
};

}  // namespace

QAction* addTick(QMenu& menu, const QString& text, bool checked,
                 const std::function<void(bool checked)>& choose) {
    QAction* action = menu.addAction(text, &menu, choose);
    action->setCheckable(true);
    action->setChecked(checked);
    return action;
}

void addChoices(QMenu& menu, std::vector<Choice> choices, Choosing choosing) {
    if (choices.size() > mostPlainChoices) {
        auto* action = new QWidgetAction(&menu);
        action->setDefaultWidget(new ChoiceList(std::move(choices), choosing));
        menu.addAction(action);
        return;
    }
    constexpr int widest = 420;
    menu.setToolTipsVisible(true);
    for (const Choice& choice : choices) {
        QString text = menu.fontMetrics().elidedText(choice.text, Qt::ElideMiddle, widest);
        const bool elided = text != choice.text;
        QAction* action = addTick(menu, text.replace(u'&', "&&"), choice.checked, choice.choose);
        action->setObjectName(choice.name);
        action->setToolTip(elided ? plainToolTip(choice.text) : QString());
    }
}

QMenu* makeRefilledMenu(QWidget* parent, const std::function<void(QMenu&)>& fill) {
    auto* menu = new QMenu(parent);
    QObject::connect(menu, &QMenu::aboutToShow, parent, [menu, fill] {
        menu->clear();
        fill(*menu);
    });
    return menu;
}

}  // namespace meander::ui
