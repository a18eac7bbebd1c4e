<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches an S3 server into target/s3/server and Hadoop's connector into target/s3/jars, where
     S3Server looks for them: mvn -f src/test/s3 validate -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.branchwise</groupId>
  <artifactId>s3</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
        <executions>
          <execution>
            <phase>validate</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.gaul</groupId>
                  <artifactId>s3proxy</artifactId>
                  <version>3.0.0</version>
                  <classifier>jar-with-dependencies</classifier>
                  <outputDirectory>${project.basedir}/../../../target/s3/server</outputDirectory>
                  <destFileName>s3proxy-3.jar</destFileName>
                </artifactItem>
                <artifactItem>
                  <groupId>org.apache.hadoop</groupId>
                  <artifactId>hadoop-aws</artifactId>
                  <version>3.5.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>software.amazon.awssdk</groupId>
                  <artifactId>bundle</artifactId>
                  <version>2.35.4</version>
                </artifactItem>
                <artifactItem>
                  <groupId>software.amazon.s3.analyticsaccelerator</groupId>
                  <artifactId>analyticsaccelerator-s3</artifactId>
                  <version>1.3.1</version>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.basedir}/../../../target/s3/jars</outputDirectory>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
