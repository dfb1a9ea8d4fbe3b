#include "document/lessons.h"

namespace meander::inline document {

Lesson lessonOf(std::string_view id) {
    static const std::map<std::string_view, Lesson> lessons{
        {"logistic", {"sweep"}},
        {"birth-death", {"sweep"}},
        {"allee", {"bifurcation", {{{"N", 18}}, {{"N", 115}}}}},
        {"pond", {"table"}},
        {"schaefer", {"bifurcation", {{{"N", 0.1}}}}},
        {"schaefer-seasonal", {"sweep"}},
        {"fishery-threshold", {"bifurcation", {{{"N", 1.5}}, {{"N", 1.8}}, {{"N", 3.8}}}}},
        {"budworm", {"bifurcation", {{{"N", 1.8}}, {{"N", 7}}}}},
        {"herring", {"bifurcation"}},
        {"albacore", {.panel = "inputs", .showsData = true}},
        {"lynx-hare", {.showsData = true}},
        {"predator-prey-logistic", {"bifurcation"}},
        {"holling-tanner", {"bifurcation"}},
        {"rosenzweig-macarthur", {"bifurcation"}},
        {"competition", {"sweep", {{{"P", 20.8}}}}},
        {"two-prey-one-predator", {"bifurcation"}},
        {"sir", {"sweep"}},
        {"sis", {"bifurcation"}},
        {"seir", {"sweep"}},
        {"school-flu", {.panel = "sweep", .showsData = true}},
        {"case-counts", {"sweep"}},
        {"fitzhugh-nagumo", {"bifurcation"}},
        {"fibonacci", {"table"}},
        {"pond-annual", {"table"}},
        {"logistic-map", {"bifurcation"}},
        {"ricker", {"bifurcation"}}};
    const auto found = lessons.find(id);
    return found == lessons.end() ? Lesson() : found->second;
}

}  // namespace meander::inline document
