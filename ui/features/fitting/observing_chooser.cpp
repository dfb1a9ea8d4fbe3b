#include "features/fitting/observing_chooser.h"

#include "state/document.h"

namespace meander::ui {
namespace {

/// A caption and an explanation.
std::pair<QString, QString> wordsOn(Observing way, const DataTable& table) {
    using enum Observing::Kind;
    const QString column = QString::fromStdString(table.columns[way.column].name).simplified();
    switch (way.kind) {
    case EvenErrors:
        return {QObject::tr("Even errors"), QObject::tr("Errors of one size: least squares")};
    case RelativeErrors:
        return {QObject::tr("Relative errors"),
                QObject::tr("Errors in proportion to the value: log-normal")};
    case Counts:
        return {QObject::tr("Counts"), QObject::tr("The number present: Poisson")};
    case CountsPerInterval:
        return {QObject::tr("Counts per interval"),
                QObject::tr("The number that are new since the row before: Poisson")};
    case OverdispersedCounts:
        return {QObject::tr("Overdispersed counts"),
                QObject::tr("The number present, with more scatter: negative binomial")};
    case OverdispersedPerInterval:
        return {QObject::tr("Overdispersed, per interval"),
                QObject::tr("The number that are new, with more scatter: negative binomial")};
    case ErrorBars:
        return {QObject::tr("Error bars in %1").arg(column),
                QObject::tr("That column has each value's standard error")};
    case OutOf:
        return {QObject::tr("Counts out of %1").arg(column),
                QObject::tr("The model gives the chance of each: binomial")};
    case AsWritten:
        break;
    }
    return {QObject::tr("The text's observe line"), QObject::tr("Press Edit to change it")};
}

}  // namespace

ObservingChooser::ObservingChooser(Document& document, std::string name)
    : Chooser("observe:" + QString::fromStdString(name),
              tr("How %1 is observed").arg(QString::fromStdString(name))),
      document_(&document),
      name_(std::move(name)) {
    // The edit makes the form anew, and this chooser with it.
    connect(this, &QComboBox::activated, this, [this](int index) {
        QMetaObject::invokeMethod(
            document_,
            [edited = document_, key = name_, way = ways_.at(index)] {
                edited->edit(tr("choosing how data arise"), [&](Setup& setup) {
                    if (setup.data && setup.data->matched->match.columns.contains(key)) {
                        chooseObserving(setup, key, way);
                    }
                });
            },
            Qt::QueuedConnection);
    });
}

bool ObservingChooser::showChoices() {
    const Setup& setup = document_->setup();
    if (!setup.data->matched->match.columns.contains(name_)) {
        return false;
    }
    ways_ = waysOfObserving(setup, name_);
    clear();
    for (const Observing way : ways_) {
        const auto [caption, explanation] = wordsOn(way, *setup.data->matched->table);
        addItem(caption);
        setItemData(count() - 1, explanation, Qt::ToolTipRole);
    }
    setCurrentIndex(
        static_cast<int>(std::ranges::find(ways_, observingOf(setup, name_)) - ways_.begin()));
    return true;
}

}  // namespace meander::ui
