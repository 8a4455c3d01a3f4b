<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.slides.feature" label="Casement Slides" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.capture.slides" version="0.0.0"/>
  <plugin id="com.drew.metadata" version="0.0.0"/>
</feature>
