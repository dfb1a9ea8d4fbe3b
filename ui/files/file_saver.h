#pragma once

#include <QObject>

#include <functional>

#include "state/open_model.h"

class QWidget;

namespace meander::ui {

class Document;

/// Saves models, and asks about those that are not saved before they go. What needs an answer
/// returns at once, and calls `then` only after success.
class FileSaver : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    /// `frontPanels` tells which panels a document should open with.
    FileSaver(Document& document, QWidget* window, std::function<QStringList()> frontPanels);

    /// To the current model's own file, if it has one that can be written.
    void save(const Then& then = {});
    void saveAs(ModelFile::Kind kind, const Then& then = {});
    /// Has each of these saved or given up.
    void settle(std::vector<const OpenModel*> models, const Then& then);

Q_SIGNALS:
    void saved(const QString& message);

private:
    void write(const std::string& id, const QString& path, ModelFile::Kind kind, const Then& then,
               bool unchanged = false);
    /// Makes the file the model's own.
    void adopt(const OpenModel& model, const ModelFile& file);
    void saveEach(std::vector<std::string> ids, const Then& then);

    Document* document_;
    QWidget* window_;
    std::function<QStringList()> frontPanels_;
};

}  // namespace meander::ui
