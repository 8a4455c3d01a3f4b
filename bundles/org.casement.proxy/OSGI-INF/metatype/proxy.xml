<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="proxy" name="Proxy" description="For networks that reach the internet only through an HTTP proxy. These apply to the next connection.">
    <AD id="address" type="String" required="false" name="Address" description="HOST:PORT, or none. Leave it empty to follow https_proxy or the system's settings."/>
    <AD id="bypass" type="String" required="false" name="No proxy for" description="Such as: example.org, 10.0.0.0/8"/>
    <AD id="user" type="String" required="false" name="User"/>
    <AD id="password" type="Password" required="false" name="Password"/>
  </OCD>
  <Designate pid="org.casement.proxy"><Object ocdref="proxy"/></Designate>
</metatype:MetaData>
