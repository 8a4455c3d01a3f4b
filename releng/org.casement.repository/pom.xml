<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.casement</groupId><artifactId>releng</artifactId><version>0.1.0-SNAPSHOT</version></parent>
  <artifactId>org.casement.repository</artifactId>
  <packaging>eclipse-repository</packaging>
</project>
