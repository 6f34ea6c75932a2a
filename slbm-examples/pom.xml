<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.slbm</groupId>
    <artifactId>slbm-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>slbm-examples</artifactId>
  <name>slbm-examples</name>
  <description>The launcher, the paper's cases and example hosts.</description>

  <properties>
    <slbm.unpublished>true</slbm.unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.slbm</groupId>
      <artifactId>slbm-lsa</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The examples in the docs write to the current folder. -->
          <workingDirectory>${project.build.directory}</workingDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
