<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="ably" name="%settings" description="%settings.hint">
    <AD id="key" type="Password" required="false" name="%setting.key" description="%setting.key.hint"/>
    <AD id="page" type="String" required="false" name="%setting.page" description="%setting.page.hint"/>
    <AD id="lifetime" type="String" required="false" name="%setting.lifetime" description="%setting.lifetime.hint"/>
    <AD id="endpoint" type="String" required="false" name="%setting.endpoint" description="%setting.endpoint.hint"/>
  </OCD>
  <Designate pid="org.casement.signaling.ably"><Object ocdref="ably"/></Designate>
</metatype:MetaData>
