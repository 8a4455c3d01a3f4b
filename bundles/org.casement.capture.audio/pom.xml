<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.casement</groupId><artifactId>bundles</artifactId><version>0.1.0-SNAPSHOT</version></parent>
  <artifactId>org.casement.capture.audio</artifactId>
  <packaging>eclipse-plugin</packaging>
  <!-- The echo canceller's tests need webrtc-java's native library, which no manifest can name. -->
  <dependencies>
    <dependency><groupId>dev.onvoid.webrtc</groupId><artifactId>webrtc-java</artifactId><version>0.16.0</version><classifier>linux-x86_64</classifier><scope>test</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>dev.onvoid.webrtc</groupId><artifactId>webrtc-java</artifactId><version>0.16.0</version><classifier>linux-aarch64</classifier><scope>test</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
  </dependencies>
</project>
