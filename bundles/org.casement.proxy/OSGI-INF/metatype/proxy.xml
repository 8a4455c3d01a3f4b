<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="proxy" name="%settings" description="%settings.hint">
    <AD id="address" type="String" required="false" name="%setting.address" description="%setting.address.hint"/>
    <AD id="bypass" type="String" required="false" name="%setting.bypass" description="%setting.bypass.hint"/>
    <AD id="user" type="String" required="false" name="%setting.user"/>
    <AD id="password" type="Password" required="false" name="%setting.password"/>
  </OCD>
  <Designate pid="org.casement.proxy"><Object ocdref="proxy"/></Designate>
</metatype:MetaData>
