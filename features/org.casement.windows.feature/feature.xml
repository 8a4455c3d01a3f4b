<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.windows.feature" label="Casement for Windows" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.platform.windows" version="0.0.0" os="win32"/>
</feature>
