#include "window/help.h"

#include <QCoreApplication>
#include <QMessageBox>

namespace meander::ui {
namespace {

void showNote(QWidget* parent, const QString& title, const QString& html) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, title, html, QMessageBox::Close, parent);
    box->setTextFormat(Qt::RichText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setModal(false);
    box->show();
}

}  // namespace

void showQuickGuide(QWidget* parent) {
    showNote(parent, QObject::tr("Quick guide"), QObject::tr(R"(<table cellspacing="8">
<tr><td><b>Pick</b></td><td>Click a model, or walk the list with the arrow keys.</td></tr>
<tr><td><b>Change</b></td><td>Drag a slider, or type a value such as 1/12 or 1e-7.</td></tr>
<tr><td><b>Explore</b></td><td>Click the phase plane to add a trajectory. Drag a start point to
move it, and right-click it to remove it.</td></tr>
<tr><td><b>Look</b></td><td>The wheel zooms and a drag pans; so do +, − and the arrow keys. Home
fits the view. Point at a curve to read its values.</td></tr>
<tr><td><b>Compare</b></td><td>Pin the curves (Ctrl+P) and then change something, or choose a
second method under Solver.</td></tr>
<tr><td><b>Write</b></td><td>Edit (Ctrl+E) opens the model's text. Write equations as a textbook
prints them.</td></tr>
<tr><td><b>Fit</b></td><td>Drop a file of counts or paste cells, tick the values to free, and press
Fit.</td></tr>
<tr><td><b>Take away</b></td><td>Export, or right-click any chart, for PNG, SVG, PDF, CSV and the
clipboard.</td></tr>
</table>)"));
}

void showAbout(QWidget* parent) {
    showNote(parent, QObject::tr("About Meander"),
             QObject::tr("<p><b>Meander %1</b></p><p>A workbench for differential and difference "
                         "equations.</p><p>Free software under the GNU General Public License, "
                         "version 3 or later, with no warranty.</p>")
                 .arg(QCoreApplication::applicationVersion()));
}

}  // namespace meander::ui
