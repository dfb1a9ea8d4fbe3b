#include "panels/figure_editor.h"

#include <QFormLayout>
#include <QFrame>
#include <QMenu>
#include <QScreen>

#include "charts/canvas.h"
#include "controls/number_field.h"
#include "controls/small_widgets.h"
#include "panels/figure_styling.h"
#include "panels/handle_drag.h"
#include "state/document.h"
#include "theme/magnification.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

using PartKind = FigurePart::Kind;

/// Goes when Esc is pressed or the user clicks elsewhere.
class PartForm : public QFrame {
public:
    PartForm(QWidget* parent, std::function<void()> closed)
        : QFrame(parent, Qt::Popup), closed_(std::move(closed)) {
        setObjectName("figure-form");
        setAttribute(Qt::WA_DeleteOnClose);
        setFrameShape(QFrame::Box);
        setForegroundRole(QPalette::Mid);
    }

protected:
    void closeEvent(QCloseEvent* event) override {
        // A number that is still being typed is taken as the focus leaves it.
        if (QWidget* field = focusWidget()) {
            field->clearFocus();
        }
        closed_();
        QFrame::closeEvent(event);
    }

private:
    std::function<void()> closed_;
};

template <typename Part>
Part partOf(const std::map<std::string, Part, std::less<>>& parts, const std::string& key) {
    const auto found = parts.find(key);
    return found == parts.end() ? Part() : found->second;
}

}  // namespace

FigureEditor::FigureEditor(Document& document, Plot& plot, std::string chart)
    : QObject(&plot), document_(&document), plot_(&plot), chart_(std::move(chart)) {
    connect(&plot, &Plot::partChosen, this, &FigureEditor::open);
    connect(&plot, &Plot::noteDragged, this, [this](int index, Point to, Plot::DragPhase phase) {
        duringDrag(*document_, phase, [&] {
            change([&](FigureStyle& edited) {
                if (std::cmp_less(index, edited.notes.size())) {
                    edited.notes[index].x = to.x;
                    edited.notes[index].y = to.y;
                }
            });
        });
    });
}

const FigureStyle& FigureEditor::style() const {
    static const FigureStyle none;
    const auto found = document_->setup().figures.find(chart_);
    return found == document_->setup().figures.end() ? none : found->second;
}

void FigureEditor::change(const Change& change) {
    document_->editInRun(tr("editing the figure"), [&](Setup& setup) {
        FigureStyle& edited = setup.figures[chart_];
        change(edited);
        std::erase_if(edited.axes,
                      [](const auto& axis) { return axis.second == FigureStyle::OfAxis(); });
        std::erase_if(edited.curves,
                      [](const auto& curve) { return curve.second == FigureStyle::OfCurve(); });
        if (edited == FigureStyle()) {
            setup.figures.erase(chart_);
        }
    });
}

Figure FigureEditor::styled(Figure plain) {
    plain_ = {.x = plain.x, .y = plain.y, .right = plain.right, .legend = plain.legend};
    if (document_->setup().figures.contains(chart_)) {
        applyStyle(plain, style());
    }
    return plain;
}

std::optional<Cursor> FigureEditor::styled(std::optional<Cursor> cursor) const {
    if (cursor) {
        applyStyle(*cursor, plain_, style());
    }
    return cursor;
}

View FigureEditor::limited(View view) const {
    return {partOf(style().axes, axisKey(plain_, PartKind::XAxis)).limits.value_or(view.x),
            partOf(style().axes, axisKey(plain_, PartKind::YAxis)).limits.value_or(view.y)};
}

void FigureEditor::moveLimits(const View& view) {
    change([&](FigureStyle& edited) {
        for (const auto& [side, range] :
             {std::pair(PartKind::XAxis, view.x), {PartKind::YAxis, view.y}}) {
            if (std::optional<Range>& limits = edited.axes[axisKey(plain_, side)].limits) {
                limits = range;
            }
        }
    });
}

void FigureEditor::dropLimits() {
    change([&](FigureStyle& edited) {
        for (const PartKind side : {PartKind::XAxis, PartKind::YAxis}) {
            edited.axes[axisKey(plain_, side)].limits.reset();
        }
    });
}

void FigureEditor::addMenu(QMenu& menu, QPointF place) {
    QMenu& own = *menu.addMenu(tr("Edit figure"));
    const auto add = [&](const QString& text, FigurePart part) {
        own.addAction(QString(text).replace(u'&', "&&"), this, [this, part] { open(part); });
    };
    add(tr("Title…"), {PartKind::Title});
    add(tr("Bottom axis…"), {PartKind::XAxis});
    add(tr("Left axis…"), {PartKind::YAxis});
    if (plain_.right) {
        add(tr("Right axis…"), {PartKind::RightAxis});
    }
    const Point at =
        plot_->toData(plot_->plotArea().contains(place) ? place : plot_->plotArea().center());
    own.addAction(tr("Add a note…"), this, [this, at] {
        change([&](FigureStyle& edited) {
            edited.notes.push_back({tr("Note").toStdString(), at.x, at.y});
        });
        open({PartKind::Note, style().notes.size() - 1});
    });
    own.addSeparator();
    const std::vector<LegendEntry>& legend = plot_->figure().legend;
    for (std::size_t i = 0; i < legend.size(); ++i) {
        if (legend[i].shown) {
            add(legend[i].text + u'…', {PartKind::Curve, i});
        }
    }
    own.addSeparator();
    own.addAction(tr("Undo all changes to it"), this,
                  [this] { change([](FigureStyle& edited) { edited = {}; }); })
        ->setEnabled(style() != FigureStyle());
}

void FigureEditor::open(FigurePart part) {
    auto* popup = new PartForm(plot_, [this] {
        change([](FigureStyle& edited) {
            std::erase_if(edited.notes, [](const auto& note) { return note.text.empty(); });
        });
    });
    connect(document_, &Document::modelSwitched, popup, &QObject::deleteLater);
    auto* form = new QFormLayout(popup);
    if (part.kind == PartKind::Title) {
        addText(*form, tr("Title"), style().title, {}, &FigureStyle::title);
    } else if (part.kind == PartKind::Note) {
        addText(*form, tr("Note"), style().notes.at(part.index).text,
                tr("Left empty, it is removed"), [part](FigureStyle& edited) -> std::string& {
                    edited.notes.resize(std::max(edited.notes.size(), part.index + 1));
                    return edited.notes[part.index].text;
                });
    } else if (part.kind == PartKind::Curve) {
        const LegendEntry entry = plain_.legend.at(part.index);
        addText(*form, tr("Name"), partOf(style().curves, curveKey(entry)).name, entry.text,
                [key = curveKey(entry)](FigureStyle& edited) -> std::string& {
                    return edited.curves[key].name;
                });
        addCurveChoices(*form, entry);
    } else {
        const std::string key = axisKey(plain_, part.kind);
        addText(*form, tr("Title"), partOf(style().axes, key).title,
                QString::fromStdString(key).section(u':', 1),
                [key](FigureStyle& edited) -> std::string& { return edited.axes[key].title; });
        if (part.kind != PartKind::RightAxis) {
            addLimits(*form, part.kind);
        }
    }
    // Beside the part, so that the change can be seen as it is typed.
    const QRectF area = plot_->areaOf(part).isEmpty() ? QRectF(plot_->plotArea().center(), QSizeF())
                                                      : plot_->areaOf(part);
    const QPointF corner =
        area.height() > area.width() ? QPointF(area.right(), area.center().y()) : area.bottomLeft();
    QRect place(plot_->mapToGlobal((corner * magnification()).toPoint()), popup->sizeHint());
    const QRect room = plot_->window()->geometry();
    place.translate(std::min(0, room.right() - place.right()),
                    std::min(0, room.bottom() - place.bottom()));
    popup->setGeometry(place);
    popup->show();
    popup->findChild<QLineEdit*>()->setFocus();
}

void FigureEditor::addText(QFormLayout& form, const QString& label, const std::string& text,
                           const QString& otherwise,
                           const std::function<std::string&(FigureStyle&)>& target) {
    auto* field = named("figure:text", new QLineEdit(QString::fromStdString(text)));
    field->setPlaceholderText(otherwise);
    field->setAccessibleName(label);
    field->setMaxLength(200);
    field->setMinimumWidth(magnified(210));
    field->selectAll();
    form.addRow(makeLabel(label, Role::Muted), field);
    connect(field, &QLineEdit::textEdited, this, [this, target](const QString& typed) {
        change([&](FigureStyle& edited) { target(edited) = typed.trimmed().toStdString(); });
    });
    connect(field, &QLineEdit::returnPressed, form.parentWidget(), &QWidget::close);
}

void FigureEditor::addLimits(QFormLayout& form, FigurePart::Kind side) {
    const bool across = side == PartKind::XAxis;
    const Axis axis = across ? plain_.x : plain_.y;
    const double shift = axis.calendar && !axis.calendar->dates ? axis.calendar->atZero : 0;
    const auto present = [this, across] {
        return across ? limited(plot_->view()).x : limited(plot_->view()).y;
    };
    const auto makeField = [&](double Range::*end) {
        auto* field = new NumberField([=, this](double value) {
            Range limits = present();
            limits.*end = value - shift;
            if (!(limits.width() > 0 && std::isfinite(limits.width())) ||
                (axis.logarithmic && limits.low <= 0)) {
                throw InputError((axis.logarithmic ? tr("The axis must rise, and stay above zero.")
                                                   : tr("The axis must end above where it starts."))
                                     .toStdString());
            }
            change(
                [&](FigureStyle& edited) { edited.axes[axisKey(plain_, side)].limits = limits; });
        });
        const auto show = [=] {
            field->setValue(roundestNear(present().*end + shift, 1e-6 * present().width()));
        };
        connect(document_, &Document::changed, field, show);
        show();
        return field;
    };
    NumberField* low = named("figure:low", makeField(&Range::low));
    NumberField* high = named("figure:high", makeField(&Range::high));
    low->setAccessibleName(tr("From"));
    high->setAccessibleName(tr("To"));
    form.addRow(makeLabel(tr("From"), Role::Muted),
                makeRow({{low, 1}, makeLabel(tr("to"), Role::Muted), {high, 1}}, {.spacing = 6}));
    form.addRow(makeProblemLabel({low, high}));
    form.setSizeConstraint(QLayout::SetFixedSize);
}

void FigureEditor::addCurveChoices(QFormLayout& form, const LegendEntry& entry) {
    const std::string key = curveKey(entry);
    const FigureStyle::OfCurve now = partOf(style().curves, key);
    const auto addChooser = [&](const char* name, const QString& label, const QStringList& choices,
                                auto member) {
        using Value = typename std::remove_reference_t<decltype(now.*member)>::value_type;
        auto* chooser = new Chooser(name, label);
        chooser->addItems(QStringList{tr("Automatic")} + choices);
        chooser->setCurrentIndex(now.*member ? static_cast<int>(*(now.*member)) + 1 : 0);
        form.addRow(makeLabel(label, Role::Muted), chooser);
        connect(chooser, &QComboBox::activated, this, [this, key, member](int index) {
            change([&](FigureStyle& edited) {
                edited.curves[key].*member =
                    index == 0 ? std::nullopt : std::optional(static_cast<Value>(index - 1));
            });
        });
    };
    addChooser("figure:colour", tr("Colour"),
               {tr("Black"), tr("Blue"), tr("Vermilion"), tr("Green"), tr("Pink"), tr("Orange"),
                tr("Sky blue"), tr("Yellow")},
               &FigureStyle::OfCurve::colour);
    if (entry.stroke.dash != Dash::None) {
        addChooser("figure:line", tr("Line"),
                   {tr("Solid"), tr("Dashed"), tr("Dotted"), tr("Dash and dot")},
                   &FigureStyle::OfCurve::line);
    }
}

}  // namespace meander::ui
