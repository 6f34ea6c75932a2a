<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.slbm</groupId>
    <artifactId>slbm-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>slbm-lsa</artifactId>
  <name>slbm-lsa</name>
  <description>Linear stability analysis of slbm schemes: amplification matrices, modes, maps and the t4 tuner.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.slbm</groupId>
      <artifactId>slbm-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
