<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.ably.feature" label="Casement Ably Signaling" version="0.1.0.qualifier" provider-name="Casement">
  <description>Lets guests join through Ably, so that you need no server.</description>
  <plugin id="org.casement.signaling.ably" version="0.0.0"/>
  <plugin id="org.casement.signaling.ably.network" version="0.0.0"/>
  <plugin id="io.ably.ably-java" version="0.0.0"/>
  <plugin id="io.ably.network-client-core" version="0.0.0"/>
  <plugin id="org.msgpack.msgpack-core" version="0.0.0"/>
  <plugin id="com.davidehrmann.vcdiff.vcdiff-core" version="0.0.0"/>
</feature>
