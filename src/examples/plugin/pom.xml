<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>long-step</artifactId>
  <version>1.0</version>
  <description>An algorithm for Sparrow, in a jar of its own.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <sparrow.version>0.2.0</sparrow.version>
    <!-- The unpacked archive. For a copy of this project, give it as -Dsparrow.home=FOLDER. -->
    <sparrow.home>${project.basedir}/../../..</sparrow.home>
  </properties>

  <repositories>
    <repository>
      <id>sparrow</id>
      <url>file://${sparrow.home}/share/maven</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>sparrow</groupId>
      <artifactId>sparrow-core</artifactId>
      <version>${sparrow.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>sparrow</groupId>
      <artifactId>sparrow-simulator</artifactId>
      <version>${sparrow.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>long-step</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.5</version>
      </plugin>
    </plugins>
  </build>
</project>
