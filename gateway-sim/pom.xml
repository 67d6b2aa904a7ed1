<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>sparrow</groupId>
    <artifactId>sparrow-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>sparrow-gateway-sim</artifactId>
  <packaging>pom</packaging>
  <description>The laptop.</description>

  <modules>
    <module>central</module>
    <module>inputs</module>
    <module>simulator</module>
    <module>baselines</module>
    <module>testbed</module>
    <module>app</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-core</artifactId>
      <version>1.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
