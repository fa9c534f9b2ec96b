# From the project's root, after `mvn package`: docker build -f docker/Dockerfile -t sluice .
FROM eclipse-temurin:25-jre-noble

ARG VERSION=1.1.0
ADD target/sluice-${VERSION}.tar.gz /opt/
COPY docker/sluice-ready /usr/local/bin/sluice-ready
RUN chmod 755 /usr/local/bin/sluice-ready \
    && useradd --uid 10001 --user-group --home-dir /var/lib/sluice --no-create-home sluice \
    && install -d -o sluice -g sluice /var/lib/sluice

# Sluice refuses to start on this address until SLUICE_HTTP_TOKEN is set.
ENV SLUICE_HTTP_HOST=0.0.0.0 \
    SLUICE_HTTP_PORT=8080 \
    SLUICE_DATA_DIR=/var/lib/sluice \
    JAVA_OPTS=-XX:MaxRAMPercentage=70 \
    PATH=/opt/sluice-${VERSION}/bin:${PATH}

USER 10001
WORKDIR /var/lib/sluice
VOLUME ["/var/lib/sluice"]
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["/usr/local/bin/sluice-ready"]
ENTRYPOINT ["sluice"]
CMD ["run"]
