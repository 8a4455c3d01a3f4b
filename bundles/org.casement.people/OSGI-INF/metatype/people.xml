<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="people" name="People" description="Where others see you, and can call you.">
    <AD id="lan" type="Boolean" default="false" required="false" name="Show me on this network"/>
    <AD id="lobby" type="String" required="false" name="Team lobby" description="A relay (wss://HOST), a broker (mqtt://HOST), or ably."/>
    <AD id="secret" type="Password" required="false" name="Team secret" description="Everyone with the same secret sees everyone else. Make it long."/>
  </OCD>
  <Designate pid="org.casement.people"><Object ocdref="people"/></Designate>
</metatype:MetaData>
