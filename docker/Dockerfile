# The job on the official Flink image. From the root of the checkout:
#   docker build -f docker/Dockerfile -t turnwise .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -pl job -am package

# The turnwise command with ffmpeg, for listen: add --target command.
FROM build AS launcher
RUN mvn -B -q -Dquick -Dmaven.test.skip -Plauncher -pl cli -am package

FROM eclipse-temurin:17-jre AS command
RUN apt-get update && apt-get install -y --no-install-recommends ffmpeg && rm -rf /var/lib/apt/lists/* \
  && useradd --create-home turnwise && install -d -o turnwise /var/cache/turnwise
COPY --from=launcher /source/cli/target/turnwise /opt/turnwise
ENV TURNWISE_MODELS=/var/cache/turnwise
USER turnwise
ENTRYPOINT ["/opt/turnwise/bin/turnwise"]

FROM flink:2.2.1-java17
# A new volume takes the owner of the folder that it is mounted on.
USER root
RUN install -d -o flink -g flink /var/lib/turnwise
USER flink
# Application mode puts usrlib on the class path of the JobManager and of each TaskManager.
COPY --from=build /source/job/target/turnwise-job.jar /opt/flink/usrlib/
