<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.sharing.feature" label="Casement Sharing" version="0.1.0.qualifier" provider-name="Casement">
  <plugin id="org.casement.concurrent" version="0.0.0"/>
  <plugin id="org.casement.storage" version="0.0.0"/>
  <plugin id="org.casement.proxy" version="0.0.0"/>
  <plugin id="org.casement.capture" version="0.0.0"/>
  <plugin id="org.casement.platform" version="0.0.0"/>
  <plugin id="org.casement.screens" version="0.0.0"/>
  <plugin id="org.casement.signaling" version="0.0.0"/>
  <plugin id="org.casement.signaling.lan" version="0.0.0"/>
  <plugin id="org.casement.signaling.web" version="0.0.0"/>
  <plugin id="org.casement.signaling.relay" version="0.0.0"/>
  <plugin id="org.casement.signaling.pubsub" version="0.0.0"/>
  <plugin id="org.casement.mqtt" version="0.0.0"/>
  <plugin id="org.eclipse.paho.client.mqttv3" version="0.0.0"/>
  <plugin id="org.casement.encryption" version="0.0.0"/>
  <plugin id="org.casement.transport" version="0.0.0"/>
  <plugin id="org.casement.transport.webrtc" version="0.0.0"/>
  <plugin id="org.casement.picture" version="0.0.0"/>
  <plugin id="org.casement.quality" version="0.0.0"/>
  <plugin id="org.casement.room" version="0.0.0"/>
  <plugin id="org.casement.room.api" version="0.0.0"/>
  <plugin id="org.casement.tool" version="0.0.0"/>
  <plugin id="org.casement.awake" version="0.0.0"/>
  <plugin id="org.casement.viewer" version="0.0.0"/>
  <plugin id="org.casement.server" version="0.0.0"/>
  <plugin id="org.casement.doctor" version="0.0.0"/>
  <plugin id="org.casement.cli" version="0.0.0"/>
  <plugin id="org.casement.plugins" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.p2.metadata.repository" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.p2.artifact.repository" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.p2.transport.ecf" version="0.0.0"/>
  <plugin id="org.eclipse.ecf.provider.filetransfer" version="0.0.0"/>
  <plugin id="org.eclipse.jetty.compression.common" version="0.0.0"/>
  <plugin id="dev.onvoid.webrtc.linux.x86_64" version="0.0.0" os="linux" arch="x86_64"/>
  <plugin id="dev.onvoid.webrtc.linux.aarch64" version="0.0.0" os="linux" arch="aarch64"/>
  <plugin id="dev.onvoid.webrtc.win32.x86_64" version="0.0.0" os="win32" arch="x86_64"/>
  <plugin id="dev.onvoid.webrtc.macosx.x86_64" version="0.0.0" os="macosx" arch="x86_64"/>
  <plugin id="dev.onvoid.webrtc.macosx.aarch64" version="0.0.0" os="macosx" arch="aarch64"/>
</feature>
