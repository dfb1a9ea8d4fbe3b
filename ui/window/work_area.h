#pragma once

#include <QWidget>

#include <array>

class QMimeData;

namespace meander::ui {

class DataCard;
class Document;
class ModelEditor;
class ModelPicker;
class ScalingCard;

/// What stands left of the charts. One takes another's place, which leaves the charts their room.
enum class Side { Picker, Editor, Scaling, Data };

/// The charts, and whichever of the picker and the cards is beside them.
class WorkArea : public QWidget {
public:
    WorkArea(Document& document, QWidget* charts);

    [[nodiscard]] Side side() const { return side_; }
    /// A card takes the focus.
    void showSide(Side side);
    /// Goes back to the picker if that card is open already.
    void toggleSide(Side side) { showSide(side == side_ ? Side::Picker : side); }

    [[nodiscard]] ModelPicker& picker() const { return *picker_; }
    void searchModels();
    /// Loads a file or cells on the data card. False if it is neither.
    bool takeData(const QMimeData& offered);
    /// The picker is then put away, and the cards are wider.
    void setPresenting(bool presenting);

    [[nodiscard]] bool isSettled() const;

private:
    /// In the order of Side.
    [[nodiscard]] std::array<QWidget*, 4> sides() const;
    void place(Side side);

    ModelPicker* picker_;
    ModelEditor* editor_;
    ScalingCard* scaling_;
    DataCard* data_;
    Side side_ = Side::Picker;
    bool presenting_ = false;
};

}  // namespace meander::ui
