<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.janus.feature" label="Casement Janus Transport" version="0.1.0.qualifier" provider-name="Casement">
  <description>Serves a large audience through a Janus media server.</description>
  <plugin id="org.casement.transport.janus" version="0.0.0"/>
</feature>
