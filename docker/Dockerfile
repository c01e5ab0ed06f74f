# From the project's root: docker build -f docker/Dockerfile -t roundcast .
FROM maven:3.9.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -ntp -pl cli -am -Dmaven.test.skip package \
    && mkdir /opt/roundcast \
    && tar -xzf cli/target/roundcast-*.tar.gz -C /opt/roundcast --strip-components=1 --no-same-owner \
    && install -m 755 docker/ready /opt/roundcast/ready

# Not Alpine: the launcher needs bash.
FROM eclipse-temurin:17.0.15_6-jre-noble
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /var/lib/roundcast roundcast \
    && install -d -o roundcast -g roundcast /var/lib/roundcast
COPY --from=build /opt/roundcast /opt/roundcast
ENV PATH=/opt/roundcast:$PATH
USER 10001:10001
WORKDIR /var/lib/roundcast
EXPOSE 8080
ENTRYPOINT ["roundcast"]
CMD ["--help"]
