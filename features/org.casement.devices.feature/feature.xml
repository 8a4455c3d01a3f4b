<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.devices.feature" label="Casement Remembered Devices" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.devices" version="0.0.0"/>
</feature>
