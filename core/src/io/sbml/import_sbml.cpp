#include "io/sbml/kinetics.h"
#include "io/sbml/model_text.h"
#include "io/sbml/network_reader.h"
#include "io/sbml/xml_text.h"
#include "meander/import.h"

namespace meander {

ImportedModel importSbml(std::string_view bytes, std::string_view fileName) {
    sbml::Remarks remarks(fileName);
    sbml::Network network = sbml::readNetwork(sbml::guardedXml(bytes, remarks), remarks);
    sbml::deriveRates(network, remarks);
    sbml::adaptEvents(network, remarks);
    sbml::deriveStartValues(network);
    sbml::admitInfiniteValues(network, remarks);
    std::string text = sbml::modelText(std::move(network), remarks);
    return {std::move(text), remarks.notices()};
}

}  // namespace meander
