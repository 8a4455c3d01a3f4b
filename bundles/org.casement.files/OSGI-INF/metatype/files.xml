<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="files" name="%settings" description="%settings.hint">
    <AD id="folder" type="String" required="false" name="%setting.folder"/>
  </OCD>
  <Designate pid="org.casement.files"><Object ocdref="files"/></Designate>
</metatype:MetaData>
