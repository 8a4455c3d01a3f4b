<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="people" name="%settings" description="%settings.hint">
    <AD id="lan" type="Boolean" default="false" required="false" name="%setting.lan"/>
    <AD id="lobby" type="String" required="false" name="%setting.lobby" description="%setting.lobby.hint"/>
    <AD id="secret" type="Password" required="false" name="%setting.secret" description="%setting.secret.hint"/>
  </OCD>
  <Designate pid="org.casement.people"><Object ocdref="people"/></Designate>
</metatype:MetaData>
