<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="janus" name="%settings" description="%settings.hint">
    <AD id="api-secret" type="Password" required="false" name="%setting.api-secret"/>
    <AD id="admin-key" type="Password" required="false" name="%setting.admin-key"/>
    <AD id="trust" type="String" required="false" name="%setting.trust" description="%setting.trust.hint"/>
  </OCD>
  <Designate pid="org.casement.transport.janus"><Object ocdref="janus"/></Designate>
</metatype:MetaData>
