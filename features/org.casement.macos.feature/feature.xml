<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.macos.feature" label="Casement macOS" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.platform.macos" version="0.0.0" os="macosx"/>
</feature>
