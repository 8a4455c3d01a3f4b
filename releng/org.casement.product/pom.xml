<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.casement</groupId><artifactId>releng</artifactId><version>0.1.0-SNAPSHOT</version></parent>
  <artifactId>org.casement.product</artifactId>
  <packaging>eclipse-repository</packaging>
  <dependencies>
    <!-- Only so that the repository is built first. -->
    <dependency><groupId>org.casement</groupId><artifactId>org.casement.repository</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId><artifactId>tycho-p2-director-plugin</artifactId><version>${tycho.version}</version>
        <executions>
          <execution><id>materialize</id><goals><goal>materialize-products</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.6.2</version>
        <executions>
          <execution>
            <id>finish-products</id>
            <phase>package</phase>
            <goals><goal>exec</goal></goals>
            <configuration><executable>${project.basedir}/finish-products</executable></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
