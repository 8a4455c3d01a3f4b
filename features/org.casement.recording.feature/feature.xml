<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.recording.feature" label="Casement Recording" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.recording" version="0.0.0"/>
</feature>
