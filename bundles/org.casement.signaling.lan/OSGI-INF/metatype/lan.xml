<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="lan" name="Web Server">
    <AD id="port" type="Integer" required="false" name="Web port (TCP)"/>
    <AD id="cert" type="String" required="false" name="Certificate for https (PEM)"/>
    <AD id="key" type="String" required="false" name="Its key (PEM)"/>
  </OCD>
  <Designate pid="org.casement.signaling.lan"><Object ocdref="lan"/></Designate>
</metatype:MetaData>
