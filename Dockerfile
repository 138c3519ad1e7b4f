FROM node:22.21.1-bookworm-slim

# SVG text needs a font.
RUN apt-get update && apt-get install -y --no-install-recommends fonts-dejavu-core && rm -rf /var/lib/apt/lists/*
RUN npm install --global deno@2.9.6

ENV DENO_DIR=/opt/deno RSRCD_HOST=0.0.0.0
WORKDIR /app
COPY . .
RUN deno install --frozen --entrypoint main.ts lib/pool/child.ts

USER node
EXPOSE 8080
CMD ["deno", "task", "start"]
