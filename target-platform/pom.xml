<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.casement</groupId><artifactId>parent</artifactId><version>0.1.0-SNAPSHOT</version></parent>
  <artifactId>target-platform</artifactId>
  <packaging>eclipse-target-definition</packaging>
</project>
