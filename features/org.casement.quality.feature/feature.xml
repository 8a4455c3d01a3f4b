<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.quality.feature" label="Casement Network Quality" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.quality.ui" version="0.0.0"/>
</feature>
