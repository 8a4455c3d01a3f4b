<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.control.feature" label="Casement Remote Control" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.control" version="0.0.0"/>
</feature>
