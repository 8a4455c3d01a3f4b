<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="mqtt" name="%settings" description="%settings.hint">
    <AD id="login" type="Password" required="false" name="%setting.login" description="%setting.login.hint"/>
    <AD id="guest-login" type="Password" required="false" name="%setting.guest-login" description="%setting.guest-login.hint"/>
    <AD id="websocket" type="String" required="false" name="%setting.websocket" description="%setting.websocket.hint"/>
    <AD id="page" type="String" required="false" name="%setting.page" description="%setting.page.hint"/>
    <AD id="trust" type="String" required="false" name="%setting.trust" description="%setting.trust.hint"/>
  </OCD>
  <Designate pid="org.casement.signaling.mqtt"><Object ocdref="mqtt"/></Designate>
</metatype:MetaData>
