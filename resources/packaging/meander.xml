<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-meander">
    <comment>Meander document</comment>
    <sub-class-of type="application/json"/>
    <icon name="meander"/>
    <glob pattern="*.meander"/>
  </mime-type>
  <mime-type type="text/x-meander-model">
    <comment>Meander model</comment>
    <sub-class-of type="text/plain"/>
    <icon name="meander"/>
    <glob pattern="*.model"/>
  </mime-type>
  <mime-type type="text/x-xppaut">
    <comment>XPPAUT model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ode"/>
  </mime-type>
  <!-- No claim is laid to *.xml: such a file is SBML only if its content says so. -->
  <mime-type type="application/sbml+xml">
    <comment>SBML model</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.sbml"/>
    <magic priority="80">
      <match type="string" value="&lt;sbml " offset="0:512"/>
    </magic>
    <root-XML namespaceURI="http://www.sbml.org/sbml/level1" localName="sbml"/>
    <root-XML namespaceURI="http://www.sbml.org/sbml/level2" localName="sbml"/>
    <root-XML namespaceURI="http://www.sbml.org/sbml/level2/version2" localName="sbml"/>
    <root-XML namespaceURI="http://www.sbml.org/sbml/level2/version3" localName="sbml"/>
    <root-XML namespaceURI="http://www.sbml.org/sbml/level2/version4" localName="sbml"/>
    <root-XML namespaceURI="http://www.sbml.org/sbml/level2/version5" localName="sbml"/>
    <root-XML namespaceURI="http://www.sbml.org/sbml/level3/version1/core" localName="sbml"/>
    <root-XML namespaceURI="http://www.sbml.org/sbml/level3/version2/core" localName="sbml"/>
  </mime-type>
</mime-info>
