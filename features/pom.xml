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
    <module>org.casement.ably.feature</module>
    <module>org.casement.wayland.feature</module>
    <module>org.casement.slides.feature</module>
    <module>org.casement.workbench.feature</module>
    <module>org.casement.quality.feature</module>
    <module>org.casement.secondscreen.feature</module>
    <module>org.casement.devices.feature</module>
    <module>org.casement.files.feature</module>
    <module>org.casement.marks.feature</module>
    <module>org.casement.control.feature</module>
    <module>org.casement.masks.feature</module>
    <module>org.casement.recording.feature</module>
    <module>org.casement.janus.feature</module>
  </modules>
  <build>
    <plugins>
      <!--
        A feature names the bundles of every operating system. Tycho finds one of ours only if it is
        needed in one of these environments, whichever the product is built for.
      -->
      <plugin>
        <groupId>org.eclipse.tycho</groupId><artifactId>target-platform-configuration</artifactId>
        <configuration>
          <environments>
            <environment><os>linux</os><ws>gtk</ws><arch>x86_64</arch></environment>
            <environment><os>win32</os><ws>win32</ws><arch>x86_64</arch></environment>
            <environment><os>macosx</os><ws>cocoa</ws><arch>aarch64</arch></environment>
          </environments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
