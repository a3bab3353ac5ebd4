<?xml version="1.0" encoding="UTF-8"?>
<!-- A project outside the build, which knows netrcd only through its installed jars. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.netrcd</groupId>
      <artifactId>netrcd-experiments</artifactId>
      <version>0.3.0</version>
    </dependency>
    <dependency>
      <groupId>org.netrcd</groupId>
      <artifactId>netrcd-mpi</artifactId>
      <version>0.3.0</version>
    </dependency>
    <dependency>
      <groupId>org.netrcd</groupId>
      <artifactId>netrcd-agent</artifactId>
      <version>0.3.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
