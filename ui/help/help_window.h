#pragma once

#include <QWidget>

class QListWidget;
class QTextBrowser;

namespace meander::ui {

class SearchField;

/// The manual, beside its contents and a search.
class HelpWindow : public QWidget {
    Q_OBJECT

public:
    explicit HelpWindow(QWidget* parent);

    /// A file of the manual, with `#heading` after it if wanted.
    void showPage(const QString& address);

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void fillPage();
    /// Lists the pages that hold the words, and marks them in the one on show.
    void search();
    void markWords();

    SearchField* search_;
    QListWidget* contents_;
    QTextBrowser* page_;
    QString file_;
};

/// Opens the window's one manual at a page.
void showManual(QWidget* window, const QString& address);
void showAbout(QWidget* window);

}  // namespace meander::ui
