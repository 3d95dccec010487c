<?xml version="1.0" encoding="UTF-8"?>
<!-- Spark with everything that it needs, for test.sh. Itinera's own build fetches only its interfaces. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.itinera</groupId>
  <artifactId>cluster</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.0.5</version>
    </dependency>
  </dependencies>
</project>
