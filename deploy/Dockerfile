# The image for drivers and executors. In the unpacked package, or in a clone after mvn package:
#   docker build -f deploy/Dockerfile -t registry.example.org/branchwise:1.1.0 .
# The base image brings Spark, its entry point and the user spark (185).
ARG SPARK_IMAGE=apache/spark:4.3.0-scala2.13-java17-ubuntu

# The jars of s3a://, for the base image's Hadoop. --build-arg CONNECTORS= leaves them out.
FROM maven:3-eclipse-temurin-17 AS connectors
ARG CONNECTORS="org.apache.hadoop:hadoop-aws:3.5.0 software.amazon.awssdk:bundle:2.35.4 \
software.amazon.s3.analyticsaccelerator:analyticsaccelerator-s3:1.3.1"
WORKDIR /jars
RUN for each in $CONNECTORS; do \
      mvn -B -q dependency:copy -Dartifact="$each" -DoutputDirectory="$PWD" || exit; \
    done

FROM ${SPARK_IMAGE}
COPY --from=connectors /jars/ /opt/spark/jars/
# The jar is in lib/ in the package, and in target/ in a clone.
COPY */branchwise.jar /opt/branchwise/lib/
COPY conf /opt/branchwise/conf
COPY jobs /opt/branchwise/jobs
