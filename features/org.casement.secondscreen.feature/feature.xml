<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.secondscreen.feature" label="Casement Second Screen" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.capture.secondscreen" version="0.0.0"/>
</feature>
