<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="masks" name="%settings" description="%settings.hint">
    <AD id="invitation" type="Boolean" default="true" required="false" name="%setting.invitation"/>
  </OCD>
  <Designate pid="org.casement.masks"><Object ocdref="masks"/></Designate>
</metatype:MetaData>
