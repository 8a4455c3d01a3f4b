<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="relay" name="%settings" description="%settings.hint">
    <AD id="token" type="Password" required="false" name="%setting.token" description="%setting.token.hint"/>
    <AD id="region" type="String" required="false" name="%setting.region" description="%setting.region.hint"/>
    <AD id="trust" type="String" required="false" name="%setting.trust" description="%setting.trust.hint"/>
  </OCD>
  <Designate pid="org.casement.signaling.relay"><Object ocdref="relay"/></Designate>
</metatype:MetaData>
