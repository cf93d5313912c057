<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>qfq</groupId>
    <artifactId>qfq</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>qfq-rest</artifactId>
  <packaging>war</packaging>
  <description>The JAX-RS resources.</description>

  <dependencies>
    <dependency>
      <groupId>jakarta.platform</groupId>
      <artifactId>jakarta.jakartaee-api</artifactId>
    </dependency>
    <dependency>
      <groupId>qfq</groupId>
      <artifactId>qfq-ejb</artifactId>
      <type>ejb</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- A web module has one context root, so the EAR holds a twin for the original's path. -->
      <plugin>
        <artifactId>maven-war-plugin</artifactId>
        <executions>
          <execution>
            <id>original-path</id>
            <goals>
              <goal>war</goal>
            </goals>
            <configuration>
              <classifier>typo3conf</classifier>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
