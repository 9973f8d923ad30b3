<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.turnwise</groupId>
    <artifactId>turnwise-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>turnwise-job</artifactId>
  <description>The streaming and the batch dataflow, and the slim jar for flink run.</description>

  <dependencies>
    <dependency>
      <groupId>dev.turnwise</groupId>
      <artifactId>turnwise-operators</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.turnwise</groupId>
      <artifactId>turnwise-registry</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-connector-kafka</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-streaming-java</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-clients</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-connector-base</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-connector-files</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <id>slim-jar</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/turnwise-job.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <!-- Flink brings these. -->
                  <exclude>org.slf4j:*</exclude>
                  <exclude>org.xerial.snappy:*</exclude>
                  <exclude>*:lz4-java</exclude>
                  <exclude>com.google.code.findbugs:*</exclude>
                  <exclude>org.apache.commons:commons-text</exclude>
                  <!-- Only import and score use these. -->
                  <exclude>io.jhdf:*</exclude>
                  <exclude>com.ning:*</exclude>
                  <exclude>org.jgrapht:*</exclude>
                  <exclude>org.jheaps:*</exclude>
                  <exclude>org.apfloat:*</exclude>
                </excludes>
              </artifactSet>
              <relocations>
                <!-- Flink loads org.apache.flink from its lib folder first, where another connector may lie.
                     Kafka's own packages stay, since users' JAAS lines name them. -->
                <relocation>
                  <pattern>org.apache.flink.connector.kafka</pattern>
                  <shadedPattern>dev.turnwise.shaded.connector.kafka</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.flink.streaming.connectors.kafka</pattern>
                  <shadedPattern>dev.turnwise.shaded.connector.kafka.streaming</shadedPattern>
                </relocation>
                <!-- A cluster may have other versions of these for its own formats. -->
                <relocation>
                  <pattern>org.apache.avro</pattern>
                  <shadedPattern>dev.turnwise.shaded.avro</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.protobuf</pattern>
                  <shadedPattern>dev.turnwise.shaded.protobuf</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.squareup.wire</pattern>
                  <shadedPattern>dev.turnwise.shaded.wire</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>kotlin.</pattern>
                  <shadedPattern>dev.turnwise.shaded.kotlin.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>okio.</pattern>
                  <shadedPattern>dev.turnwise.shaded.okio.</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                    <exclude>google/**</exclude>
                    <exclude>wire/**</exclude>
                    <exclude>META-INF/*.kotlin_module</exclude>
                    <!-- The connector's part for SQL. -->
                    <exclude>META-INF/services/org.apache.flink.table.*</exclude>
                    <exclude>org/apache/flink/streaming/connectors/kafka/table/**</exclude>
                    <exclude>org/apache/flink/streaming/util/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.turnwise.job.JobMain</mainClass>
                  <manifestEntries>
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
