<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.audio.feature" label="Casement Sound" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.capture.audio" version="0.0.0"/>
</feature>
