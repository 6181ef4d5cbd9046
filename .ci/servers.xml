<?xml version="1.0" encoding="UTF-8"?>
<!-- The class paths of the servers that .ci/servers starts, one profile each. No part of Recut. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.recut</groupId>
  <artifactId>test-servers</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>sqs</id>
      <dependencies>
        <dependency>
          <groupId>org.elasticmq</groupId>
          <artifactId>elasticmq-rest-sqs_2.13</artifactId>
          <version>1.7.1</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>s3</id>
      <dependencies>
        <dependency>
          <groupId>org.gaul</groupId>
          <artifactId>s3proxy</artifactId>
          <version>4.1.0</version>
          <exclusions>
            <!-- These ask a cloud's metadata service where they are running. -->
            <exclusion>
              <groupId>*</groupId>
              <artifactId>opentelemetry-gcp-resources</artifactId>
            </exclusion>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>detector-resources-support</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>com.fasterxml.jackson.core</groupId>
          <artifactId>jackson-annotations</artifactId>
          <version>2.22</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
