#include "controls/model_picker.h"

#include <QFileInfo>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>

#include "controls/small_widgets.h"
#include "meander/catalogue.h"
#include "state/document.h"
#include "theme/flat_style.h"
#include "theme/magnification.h"
#include "theme/plain_text.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

/// A heading has no id, and a file that is not open has an empty one.
constexpr int idRole = Qt::UserRole;
constexpr int wordsRole = Qt::UserRole + 1;
constexpr int pathRole = Qt::UserRole + 2;
/// Empty unless the model has unsaved work.
constexpr int editedRole = Qt::AccessibleDescriptionRole;

/// Text without case, accents or punctuation, so that "lotka-volterra" finds "Lotka–Volterra".
QString searchable(const QString& text) {
    QString plain;
    for (const QChar sign : text.normalized(QString::NormalizationForm_KD).toCaseFolded()) {
        if (!sign.isMark()) {
            plain += sign.isLetterOrNumber() ? sign : QChar(u' ');
        }
    }
    return plain;
}

QListWidgetItem* makeHeading(const QString& text) {
    auto* item = new QListWidgetItem(text);
    item->setFlags(Qt::NoItemFlags);
    return item;
}

QListWidgetItem* makeEntry(const std::string& id, const QString& name, const QString& path = {}) {
    auto* item = new QListWidgetItem(name);
    item->setData(idRole, QString::fromStdString(id));
    item->setData(pathRole, path);
    item->setData(wordsRole, searchable(name));
    item->setToolTip(plainToolTip(path));
    return item;
}

void describeIn(QListWidgetItem& item, const Model& model) {
    const QString about = QString::fromStdString(model.about);
    const QString path = item.data(pathRole).toString();
    const QStringList words{item.text(), QString::fromStdString(model.title + ' ' + model.group),
                            item.data(idRole).toString(), about};
    item.setToolTip(
        plainToolTip(((path.isEmpty() ? item.text() : path) + u'\n' + about).trimmed()));
    item.setData(wordsRole, searchable(words.join(u' ')));
}

class RowPainter : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& /*option*/,
                                 const QModelIndex& index) const override {
        return {100, magnified(index.data(idRole).isValid() ? 26 : 33)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme& theme = Theme::current();
        const bool heading = !index.data(idRole).isValid();
        const QRect row = option.rect.adjusted(0, heading ? 8 : 0, -8, 0);
        QRect room = row.adjusted(heading ? 4 : 12, 0, -4, 0);
        painter->save();
        if (option.state.testFlag(QStyle::State_Selected)) {
            const bool keyed =
                option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
            drawPanel(painter, row, theme.selection, keyed ? theme.accent : theme.selection);
        } else if (!heading && option.state.testFlag(QStyle::State_MouseOver)) {
            drawPanel(painter, row, theme.grid);
        }
        QFont font = option.font;
        painter->setPen(theme.muted);
        if (const QString edited = index.data(editedRole).toString(); !edited.isEmpty()) {
            font.setPixelSize(magnified(11));
            painter->setFont(font);
            painter->drawText(room, Qt::AlignRight | Qt::AlignVCenter, edited);
            room.adjust(0, 0, -painter->fontMetrics().horizontalAdvance(edited) - 4, 0);
        }
        font.setPixelSize(magnified(heading ? 12 : 13));
        font.setWeight(heading ? QFont::DemiBold : QFont::Normal);
        painter->setFont(font);
        painter->setPen(heading ? theme.muted : theme.text);
        painter->drawText(
            room, Qt::AlignVCenter,
            painter->fontMetrics().elidedText(
                index.data().toString(),
                index.data().toString().contains(u' ') ? Qt::ElideRight : Qt::ElideMiddle,
                room.width()));
        painter->restore();
    }
};

}  // namespace

ModelPicker::ModelPicker(Document& document)
    : document_(&document),
      search_(named("search", new QLineEdit)),
      nothingFound_(named("nothingFound", makeParagraph(Role::Muted))),
      list_(named("models", new QListWidget)) {
    setAutoFillBackground(true);
    search_->setPlaceholderText(tr("Search models"));
    search_->setAccessibleName(search_->placeholderText());
    search_->setMaxLength(100);
    search_->installEventFilter(this);
    nothingFound_->setContentsMargins(4, 10, 8, 0);
    list_->setAccessibleName(tr("Models"));
    list_->setFrameShape(QFrame::NoFrame);
    list_->setItemDelegate(new RowPainter(list_));
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    list_->viewport()->setAttribute(Qt::WA_Hover);

    QBoxLayout* top = makeRow({search_}, {.margins = {0, 0, 8, 0}});
    setLayout(makeColumn({top, nothingFound_, list_}, {.margins = {8, 8, 0, 0}, .spacing = 2}));

    listBuiltInModels();
    listOwnModels();
    connect(search_, &QLineEdit::textChanged, this, &ModelPicker::filter);
    // Not the current item, which a list sets by itself on getting the focus.
    connect(list_, &QListWidget::itemSelectionChanged, this, [this] {
        QListWidgetItem* item = list_->selectedItems().value(0);
        item == nullptr ? markCurrent() : choose(item);
    });
    connect(&document, &Document::modelsChanged, this, &ModelPicker::listOwnModels);
    connect(&document, &Document::workChanged, this, &ModelPicker::markUnsaved);
    connect(&document, &Document::changed, this, &ModelPicker::follow);
}

QSize ModelPicker::sizeHint() const {
    return {magnified(210), 600};
}

void ModelPicker::focusSearch() {
    search_->setFocus(Qt::ShortcutFocusReason);
    search_->selectAll();
}

bool ModelPicker::eventFilter(QObject* watched, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Down || key == Qt::Key_Up) {
        walk(key == Qt::Key_Down ? 1 : -1);
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        chooseBestMatch();
    } else if (key == Qt::Key_Escape && !search_->text().isEmpty()) {
        search_->clear();
    } else {
        return QWidget::eventFilter(watched, event);
    }
    return true;
}

void ModelPicker::listBuiltInModels() {
    std::string group;
    for (const BuiltInModel& builtIn : builtInModels()) {
        const Model model = parseModel(builtIn.text).model.value();
        if (std::exchange(group, model.group) != model.group) {
            list_->addItem(makeHeading(QString::fromStdString(group)));
        }
        QListWidgetItem* item =
            makeEntry(std::string(builtIn.id), QString::fromStdString(model.title));
        describeIn(*item, model);
        list_->addItem(item);
    }
}

void ModelPicker::offerFiles(const QStringList& paths) {
    files_ = paths;
    listOwnModels();
}

void ModelPicker::listOwnModels() {
    std::vector<QListWidgetItem*> items;
    for (const OpenModel* own : document_->ownModels()) {
        items.push_back(makeEntry(own->id(), own->title(), own->file.path));
        describeIn(*items.back(), own->snapshot->model());
    }
    for (const QString& path : files_) {
        if (document_->modelOfFile(path) == nullptr) {
            items.push_back(makeEntry({}, QFileInfo(path).fileName(), path));
        }
    }
    // By name, so that nothing moves when a file is opened.
    std::ranges::sort(items, {}, [](const QListWidgetItem* item) {
        return std::pair(item->text().toCaseFolded(), item->data(pathRole).toString());
    });
    if (!items.empty()) {
        items.insert(items.begin(), makeHeading(tr("Mine")));
    }
    {
        const QSignalBlocker quiet(list_);
        for (; ownRows_ > 0; --ownRows_) {
            delete list_->takeItem(0);
        }
        for (QListWidgetItem* item : items) {
            list_->insertItem(ownRows_++, item);
        }
        list_->clearSelection();
    }
    markUnsaved();
    filter();
}

void ModelPicker::markUnsaved() {
    for (const OpenModel* own : document_->ownModels()) {
        itemOf(own->id())->setText(own->title());
        itemOf(own->id())->setData(editedRole, own->hasUnsavedWork() ? tr("unsaved") : QString());
    }
    for (int row = ownRows_; row < list_->count(); ++row) {
        QListWidgetItem* item = list_->item(row);
        const std::string id = item->data(idRole).toString().toStdString();
        if (document_->isOpen(id)) {
            const OpenModel& model = document_->model(id);
            item->setData(editedRole, model.hasUnsavedText()   ? tr("edited")
                                      : model.hasUnsavedWork() ? tr("changed")
                                                               : QString());
            if (!model.snapshot->model().title.empty()) {
                item->setText(model.title());
            }
        }
    }
}

QListWidgetItem* ModelPicker::itemOf(const std::string& id) const {
    const QVariant wanted = QString::fromStdString(id);
    for (int row = 0; row < list_->count(); ++row) {
        if (list_->item(row)->data(idRole) == wanted) {
            return list_->item(row);
        }
    }
    return nullptr;
}

void ModelPicker::follow() {
    const Setup& setup = document_->setup();
    if (std::exchange(shown_, setup.source) == setup.source) {
        return;
    }
    QListWidgetItem* item = itemOf(setup.id);
    if (!findBuiltInModel(setup.id)) {
        describeIn(*item, setup.model());
        if (item->isHidden()) {
            search_->clear();  // A new model must not be born hidden.
        }
    }
    filter();
}

void ModelPicker::filter() {
    const QStringList words = searchable(search_->text()).split(u' ', Qt::SkipEmptyParts);
    bool anyInGroup = false;
    bool any = false;
    for (int row = list_->count() - 1; row >= 0; --row) {
        const QListWidgetItem* item = list_->item(row);
        const bool heading = !item->data(idRole).isValid();
        const QString known = item->data(wordsRole).toString();
        const auto isKnown = [&](const QString& word) { return known.contains(word); };
        const bool shown = heading ? anyInGroup : std::ranges::all_of(words, isKnown);
        list_->setRowHidden(row, !shown);
        anyInGroup = !heading && (anyInGroup || shown);
        any = any || shown;
    }
    nothingFound_->setText(tr("No model matches “%1”.").arg(search_->text().trimmed()));
    nothingFound_->setHidden(any);
    markCurrent();
}

void ModelPicker::markCurrent() {
    QListWidgetItem* item = itemOf(document_->setup().id);
    if (item != nullptr && !item->isSelected()) {
        list_->setCurrentItem(item, QItemSelectionModel::ClearAndSelect);
    }
}

void ModelPicker::choose(QListWidgetItem* item) {
    if (const QString id = item->data(idRole).toString(); !id.isEmpty()) {
        document_->switchTo(id.toStdString());
    } else if (item->isSelected()) {
        Q_EMIT fileChosen(item->data(pathRole).toString());
    } else {
        list_->setCurrentItem(item, QItemSelectionModel::ClearAndSelect);  // Which comes back here.
    }
}

void ModelPicker::chooseBestMatch() {
    const QStringList words = searchable(search_->text()).split(u' ', Qt::SkipEmptyParts);
    for (int row = 0; row < list_->count() && !words.isEmpty(); ++row) {
        const QString title = u' ' + searchable(list_->item(row)->text());
        if (list_->item(row)->data(idRole).isValid() &&
            std::ranges::all_of(words,
                                [&](const QString& word) { return title.contains(u' ' + word); })) {
            choose(list_->item(row));
            return;
        }
    }
    if (itemOf(document_->setup().id)->isHidden()) {
        walk(1);
    }
}

void ModelPicker::walk(int direction) {
    const QListWidgetItem* current = itemOf(document_->setup().id);
    const int end = direction > 0 ? 0 : list_->count() - 1;
    for (int row = current->isHidden() ? end : list_->row(current) + direction;
         row >= 0 && row < list_->count(); row += direction) {
        if (!list_->isRowHidden(row) && list_->item(row)->data(idRole).isValid()) {
            choose(list_->item(row));
            return;
        }
    }
}

}  // namespace meander::ui
