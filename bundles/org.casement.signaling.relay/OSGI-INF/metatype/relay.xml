<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="relay" name="Relay" description="These apply when a room next goes to a relay.">
    <AD id="token" type="Password" required="false" name="Token" description="For relays that ask hosts for one."/>
    <AD id="region" type="String" required="false" name="Region" description="Use only a relay in this region."/>
    <AD id="trust" type="String" required="false" name="Trusted certificate file" description="For a relay whose certificate no public authority has signed."/>
  </OCD>
  <Designate pid="org.casement.signaling.relay"><Object ocdref="relay"/></Designate>
</metatype:MetaData>
