<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="lan" name="%settings">
    <AD id="port" type="Integer" required="false" name="%setting.port"/>
    <AD id="cert" type="String" required="false" name="%setting.cert"/>
    <AD id="key" type="String" required="false" name="%setting.key"/>
  </OCD>
  <Designate pid="org.casement.signaling.lan"><Object ocdref="lan"/></Designate>
</metatype:MetaData>
