<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.desktop.feature" label="Casement Portable Capture" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.capture.desktop" version="0.0.0"/>
</feature>
