<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.masks.feature" label="Casement Privacy Masks" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.masks" version="0.0.0"/>
</feature>
