<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.slbm</groupId>
    <artifactId>slbm-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>slbm-api</artifactId>
  <name>slbm-api</name>
  <description>The types and extension points of slbm: lattices, schemes, stencils, boundary treatments and observers.</description>
</project>
