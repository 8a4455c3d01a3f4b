<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.runtime.feature" label="Casement Runtime" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.eclipse.osgi" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.casement.launcher" version="0.0.0" os="win32"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.common" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.cm" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.core.runtime" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.apache.felix.metatype" version="0.0.0"/>
  <plugin id="org.apache.aries.spifly.dynamic.bundle" version="0.0.0"/>
  <plugin id="slf4j.jdk14" version="0.0.0"/>
</feature>
