<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.wayland.feature" label="Casement Wayland" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.platform.wayland" version="0.0.0" os="linux"/>
</feature>
