FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/jverweb \
    && /opt/jverweb/bin/pip install --no-cache-dir --constraint constraints.txt '.[server]'

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home jverweb \
    && install -d -o jverweb -g jverweb -m 700 /data
COPY --from=build /opt/jverweb /opt/jverweb
ENV PATH=/opt/jverweb/bin:$PATH JVERWEB_DATA_DIR=/data
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=10s --start-period=120s CMD ["jverweb", "health"]
ENTRYPOINT ["jverweb"]
CMD ["web", "--host", "0.0.0.0"]
