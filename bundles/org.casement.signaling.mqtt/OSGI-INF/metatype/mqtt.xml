<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="mqtt" name="MQTT Broker" description="These apply when a room next goes to a broker.">
    <AD id="login" type="Password" required="false" name="Your log-in" description="USER:PASSWORD, an API key or a token. It never enters a link."/>
    <AD id="guest-login" type="Password" required="false" name="Guests' log-in" description="USER:PASSWORD or a token. It becomes a part of the link."/>
    <AD id="websocket" type="String" required="false" name="WebSocket address" description="Where browsers reach the broker. Port 9001 if empty."/>
    <AD id="page" type="String" required="false" name="Viewer page" description="Where guests load the viewer, such as a relay. This computer if empty."/>
    <AD id="trust" type="String" required="false" name="Trusted certificate file" description="For a broker whose certificate no public authority has signed."/>
  </OCD>
  <Designate pid="org.casement.signaling.mqtt"><Object ocdref="mqtt"/></Designate>
</metatype:MetaData>
