<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="ably" name="Ably" description="These apply when a room next goes to Ably.">
    <AD id="key" type="Password" required="false" name="API key" description="From your Ably app. It must be able to publish and subscribe, and it never leaves this computer."/>
    <AD id="page" type="String" required="false" name="Viewer page" description="A site to which you have exported the viewer. This computer if empty."/>
    <AD id="lifetime" type="String" required="false" name="Links expire after" description="Such as 90m or 24h, which is the most. 12h if empty."/>
    <AD id="endpoint" type="String" required="false" name="Endpoint" description="Only if Ably has given you one of your own."/>
  </OCD>
  <Designate pid="org.casement.signaling.ably"><Object ocdref="ably"/></Designate>
</metatype:MetaData>
