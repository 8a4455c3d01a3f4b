<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.workbench.feature" label="Casement Workbench" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.workbench" version="0.0.0"/>
  <plugin id="org.casement.view" version="0.0.0"/>
  <plugin id="org.casement.people" version="0.0.0"/>
  <plugin id="org.casement.capture.view" version="0.0.0"/>
  <plugin id="org.casement.nl.jface" version="0.0.0"/>
  <plugin id="org.casement.nl.e4" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.workbench.swt" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.workbench.renderers.swt" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.workbench.addons.swt" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.css.swt.theme" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" version="0.0.0" os="linux" arch="x86_64"/>
  <plugin id="org.eclipse.swt.gtk.linux.aarch64" version="0.0.0" os="linux" arch="aarch64"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" version="0.0.0" os="win32" arch="x86_64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.x86_64" version="0.0.0" os="macosx" arch="x86_64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" version="0.0.0" os="macosx" arch="aarch64"/>
</feature>
