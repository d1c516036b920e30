# docs/deployment.md says what goes into .env. No password or key has a default.
name: jverweb

x-jverweb: &jverweb
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 2m
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    db:
      condition: service_healthy
  volumes:
    - data:/data
  environment:
    DATABASE_URL: postgres://jverweb@db/jverweb
    # Apart from the URL, where some characters would need escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    JVERWEB_SECRET_KEY: ${JVERWEB_SECRET_KEY:?set it in .env}
    JVERWEB_URL: ${JVERWEB_URL:?set it in .env}
    JVERWEB_EMAIL_URL: ${JVERWEB_EMAIL_URL:-consolemail://}
    JVERWEB_EMAIL_FROM: ${JVERWEB_EMAIL_FROM:-jverweb@localhost}
    JVERWEB_S3_BUCKET: ${JVERWEB_S3_BUCKET:-}
    JVERWEB_S3_ENDPOINT: ${JVERWEB_S3_ENDPOINT:-}
    JVERWEB_S3_REGION: ${JVERWEB_S3_REGION:-}
    JVERWEB_S3_ACCESS_KEY: ${JVERWEB_S3_ACCESS_KEY:-}
    JVERWEB_S3_SECRET_KEY: ${JVERWEB_S3_SECRET_KEY:-}

services:
  db:
    image: postgres:15-bookworm
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: jverweb
      POSTGRES_DB: jverweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: while the image sets a new database up, a passing server answers on the socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, jverweb]
      interval: 5s
      retries: 20

  web:
    <<: *jverweb
    command: [web, --host, 0.0.0.0]
    ports:
      - "127.0.0.1:${JVERWEB_PORT:-8000}:8000"  # only the reverse proxy may reach it
    healthcheck:
      test: [CMD, jverweb, health]

  worker:
    <<: *jverweb
    command: [worker, --heartbeat, /tmp/heartbeat]
    healthcheck:
      test: [CMD, jverweb, health, --heartbeat, /tmp/heartbeat]

volumes:
  database:
  data:
