<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.casement</groupId><artifactId>parent</artifactId><version>0.1.0-SNAPSHOT</version></parent>
  <artifactId>features</artifactId>
  <packaging>pom</packaging>
  <modules>
    <module>org.casement.runtime.feature</module>
    <module>org.casement.sharing.feature</module>
    <module>org.casement.x11.feature</module>
    <module>org.casement.macos.feature</module>
    <module>org.casement.windows.feature</module>
    <module>org.casement.desktop.feature</module>
    <module>org.casement.audio.feature</module>
    <module>org.casement.mqtt.feature</module>
    <module>org.casement.wayland.feature</module>
    <module>org.casement.slides.feature</module>
    <module>org.casement.workbench.feature</module>
    <module>org.casement.quality.feature</module>
    <module>org.casement.secondscreen.feature</module>
    <module>org.casement.devices.feature</module>
    <module>org.casement.marks.feature</module>
    <module>org.casement.control.feature</module>
    <module>org.casement.masks.feature</module>
    <module>org.casement.recording.feature</module>
    <module>org.casement.janus.feature</module>
  </modules>
</project>
