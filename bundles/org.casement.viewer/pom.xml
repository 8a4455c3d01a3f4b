<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.casement</groupId><artifactId>bundles</artifactId><version>0.1.0-SNAPSHOT</version></parent>
  <artifactId>org.casement.viewer</artifactId>
  <packaging>eclipse-plugin</packaging>
  <build>
    <plugins>
      <!-- Runs the scripts of package.json. releng/lib/npm is the installed npm on the pinned Node. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.6.2</version>
        <configuration>
          <executable>${maven.multiModuleProjectDirectory}/releng/lib/npm</executable>
        </configuration>
        <executions>
          <execution>
            <?m2e ignore?>
            <id>npm-build</id>
            <phase>generate-resources</phase>
            <goals><goal>exec</goal></goals>
            <configuration><commandlineArgs>run --silent build</commandlineArgs></configuration>
          </execution>
          <execution>
            <id>npm-check</id>
            <phase>test</phase>
            <goals><goal>exec</goal></goals>
            <configuration><skip>${quick}</skip><commandlineArgs>run --silent check</commandlineArgs></configuration>
          </execution>
          <execution>
            <id>npm-test</id>
            <phase>test</phase>
            <goals><goal>exec</goal></goals>
            <configuration><skip>${skipTests}</skip><commandlineArgs>test --silent</commandlineArgs></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
