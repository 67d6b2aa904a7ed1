<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>distribution</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>../sparrow</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>bin/sparrow.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>crlf</lineEnding>
    </file>
    <file>
      <source>target/sparrow.bash</source>
      <outputDirectory>share/completion</outputDirectory>
    </file>
    <file>
      <source>../boards/target/sparrow-node_${project.version}_all.deb</source>
      <outputDirectory>share</outputDirectory>
    </file>
  </files>

  <!-- Laid out as in a checkout, so that the manual's links and commands hold in both. -->
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>*.md</include>
        <include>docs/**</include>
        <include>src/examples/**</include>
        <include>src/experiments/**</include>
        <include>src/wireshark/**</include>
      </includes>
      <excludes>
        <exclude>**/runs/**</exclude>
        <exclude>**/target/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>target</directory>
      <outputDirectory>share</outputDirectory>
      <includes>
        <include>javadoc/**</include>
        <include>maven/sparrow/*/${project.version}/*.jar</include>
        <include>maven/sparrow/*/${project.version}/*.pom</include>
      </includes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <scope>runtime</scope>
    </dependencySet>
  </dependencySets>
</assembly>
