# Untested: this file has not been run with a Docker engine.
# POSTGRES_PASSWORD=<letters and digits> docker compose up. The first start prints the operator's key.
services:
  rolegraph:
    build: .
    environment:
      DATABASE_URL: postgres://rolegraph:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}@postgres:5432/rolegraph
      ROLEGRAPH_OPERATOR_KEY: ${ROLEGRAPH_OPERATOR_KEY:-}
      ROLEGRAPH_PUBLIC_URL: ${ROLEGRAPH_PUBLIC_URL:-http://127.0.0.1:4000}
    ports:
      - 127.0.0.1:4000:4000
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: rolegraph
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - data:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username rolegraph
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  data:
