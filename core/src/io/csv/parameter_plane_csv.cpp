#include "meander/bifurcation.h"
#include "meander/csv.h"

namespace meander {

void writeParameterPlaneCsv(std::ostream& out, const ParameterRange& first,
                            const ParameterRange& second, const ParameterPlane& plane) {
    CsvWriter csv(out);
    csv.text("part").text("type").text(first.name).text(second.name).text("stable states").endRow();
    const auto startRow = [&](std::string_view part, std::string_view type, Point at) -> auto& {
        return csv.text(part).text(type).number(at.x).number(at.y);
    };
    int number = 0;
    for (const ParameterPlane::Curve& curve : plane.curves) {
        const std::string name = "curve " + std::to_string(++number);
        for (const Point point : curve.points) {
            startRow(name, typeName(curve.type), point).text("").endRow();
        }
    }
    for (const SpecialPoint& point : plane.points) {
        const Point at{point.value, point.secondValue.value_or(0)};
        startRow("point", typeName(point.type), at).text("").endRow();
    }
    for (const ParameterPlane::Region& region : plane.regions) {
        startRow("region", "", region.middle).number(region.stableStates).endRow();
    }
}

}  // namespace meander
