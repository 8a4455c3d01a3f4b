<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.marks.feature" label="Casement Pointers and Marks" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.marks" version="0.0.0"/>
</feature>
