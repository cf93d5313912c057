<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>qfq</groupId>
    <artifactId>qfq</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>qfq-ear</artifactId>
  <packaging>ear</packaging>
  <description>The EAR, and the tests that run against it.</description>

  <dependencies>
    <dependency>
      <groupId>qfq</groupId>
      <artifactId>qfq-ejb</artifactId>
      <type>ejb</type>
    </dependency>
    <dependency>
      <groupId>qfq</groupId>
      <artifactId>qfq-web</artifactId>
      <version>${project.version}</version>
      <type>war</type>
    </dependency>
    <dependency>
      <groupId>qfq</groupId>
      <artifactId>qfq-rest</artifactId>
      <version>${project.version}</version>
      <type>war</type>
    </dependency>
  </dependencies>

  <build>
    <finalName>qfq</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-ear-plugin</artifactId>
        <configuration>
          <version>10</version>
          <defaultLibBundleDir>lib</defaultLibBundleDir>
          <initializeInOrder>true</initializeInOrder>
          <outputFileNameMapping>@{artifactId}@.@{extension}@</outputFileNameMapping>
          <modules>
            <ejbModule>
              <groupId>qfq</groupId>
              <artifactId>qfq-ejb</artifactId>
            </ejbModule>
            <webModule>
              <groupId>qfq</groupId>
              <artifactId>qfq-web</artifactId>
              <contextRoot>/qfq</contextRoot>
            </webModule>
            <webModule>
              <groupId>qfq</groupId>
              <artifactId>qfq-rest</artifactId>
              <contextRoot>/qfq/rest</contextRoot>
            </webModule>
          </modules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
