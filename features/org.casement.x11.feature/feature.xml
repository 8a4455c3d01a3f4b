<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.x11.feature" label="Casement for X11" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.capture.x11" version="0.0.0" os="linux"/>
  <plugin id="org.casement.platform.x11" version="0.0.0" os="linux"/>
  <plugin id="org.casement.xcb" version="0.0.0" os="linux"/>
</feature>
