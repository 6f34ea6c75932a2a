<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.slbm</groupId>
    <artifactId>slbm-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>slbm-core</artifactId>
  <name>slbm-core</name>
  <description>Incompressible flow by the simplified lattice Boltzmann method (SLBM and RSLBM), with SIMD and threads.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.slbm</groupId>
      <artifactId>slbm-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
