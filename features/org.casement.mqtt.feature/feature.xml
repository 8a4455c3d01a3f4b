<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.mqtt.feature" label="Casement MQTT Signaling" version="0.1.0.qualifier" provider-name="Casement">
  <description>Lets guests join through your team's MQTT broker.</description>
  <plugin id="org.casement.signaling.mqtt" version="0.0.0"/>
</feature>
