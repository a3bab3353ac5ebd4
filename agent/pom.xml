<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.netrcd</groupId>
    <artifactId>netrcd-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>netrcd-agent</artifactId>
  <description>Live agents that share a cap with no coordinator: the protocol, its simulator and its transport.</description>

  <dependencies>
    <dependency>
      <groupId>org.netrcd</groupId>
      <artifactId>netrcd-experiments</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
