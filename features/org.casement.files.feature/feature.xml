<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.files.feature" label="Casement Files" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.files" version="0.0.0"/>
</feature>
