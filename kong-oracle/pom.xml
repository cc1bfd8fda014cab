<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>kong</groupId>
    <artifactId>kong-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>kong-oracle</artifactId>
  <description>The engines that solve the residual net, and their portfolio.</description>
  <dependencies>
    <dependency>
      <groupId>kong</groupId>
      <artifactId>kong-model</artifactId>
    </dependency>
  </dependencies>
  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>kong</groupId>
          <artifactId>kong-model</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
