#include "export/page_dialog.h"

#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSettings>

#include "theme/role.h"

namespace meander::ui {
namespace {

constexpr double pixelsPerInch = 96;
constexpr double pixelsPerCentimetre = pixelsPerInch / 2.54;

QDoubleSpinBox* lengthField(const QString& name, int pixels) {
    auto* field = new QDoubleSpinBox;
    field->setObjectName(name);
    field->setRange(7, 60);
    field->setDecimals(1);
    field->setSuffix(" cm");
    field->setValue(pixels / pixelsPerCentimetre);
    return field;
}

}  // namespace

PageDialog::PageDialog(FileFormat format, QWidget* parent)
    : QDialog(parent),
      width_(lengthField("width", rememberedPage().size.width())),
      height_(lengthField("height", rememberedPage().size.height())),
      resolution_(new QSpinBox),
      pixels_(new QLabel) {
    setWindowTitle(tr("Export as %1").arg(suffixOf(format).toUpper()));
    resolution_->setObjectName("resolution");
    resolution_->setRange(48, 1200);
    resolution_->setSuffix(" dpi");
    resolution_->setValue(rememberedPage().dotsPerInch);
    setRole(pixels_, Role::Muted);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(tr("Choose file…"));
    connect(buttons, &QDialogButtonBox::accepted, this, &PageDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &PageDialog::reject);

    auto* form = new QFormLayout(this);
    form->setContentsMargins(18, 18, 18, 14);
    form->setSpacing(10);
    form->addRow(tr("&Width"), width_);
    form->addRow(tr("&Height"), height_);
    form->addRow(tr("&Resolution"), resolution_);
    form->addRow(QString(), pixels_);
    form->addRow(buttons);
    form->setRowVisible(resolution_, format == FileFormat::Png);
    form->setRowVisible(pixels_, format == FileFormat::Png);

    connect(width_, &QDoubleSpinBox::valueChanged, this, &PageDialog::showPixels);
    connect(height_, &QDoubleSpinBox::valueChanged, this, &PageDialog::showPixels);
    connect(resolution_, &QSpinBox::valueChanged, this, &PageDialog::showPixels);
    showPixels();
}

PageOptions PageDialog::page() const {
    return {.size = (QSizeF(width_->value(), height_->value()) * pixelsPerCentimetre).toSize(),
            .dotsPerInch = resolution_->value()};
}

PageOptions PageDialog::rememberedPage() {
    const QSettings settings;
    const PageOptions usual;
    return {.size = settings.value("export/size", usual.size).toSize(),
            .dotsPerInch = settings.value("export/dpi", usual.dotsPerInch).toInt()};
}

void PageDialog::accept() {
    QSettings settings;
    settings.setValue("export/size", page().size);
    settings.setValue("export/dpi", page().dotsPerInch);
    QDialog::accept();
}

void PageDialog::showPixels() {
    const QSize pixels = page().size * (page().dotsPerInch / pixelsPerInch);
    pixels_->setText(tr("%1 × %2 pixels").arg(pixels.width()).arg(pixels.height()));
}

}  // namespace meander::ui
