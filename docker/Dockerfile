# From the project's root: docker build -f docker/Dockerfile -t headrace .
FROM node:26-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
# npm installs SQLite for both C libraries, and Debian has glibc.
RUN npm run build && npm prune --omit=dev --ignore-scripts && rm -rf node_modules/@libsql/*-musl

FROM node:26-slim
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/package.json ./
COPY --from=build /app/dist dist
COPY docker/health-check.js ./
RUN install -d -o node -g node /data

# On this address the server does not start until it is told who may call it: see docs/security.md.
# glibc otherwise keeps the most memory that each thread has ever used.
ENV MALLOC_ARENA_MAX=2
ENV NODE_ENV=production HEADRACE_HOST=0.0.0.0 HEADRACE_PORT=9200 HEADRACE_DATA=/data
# The user `node`, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 9200
HEALTHCHECK --interval=10s --timeout=5s --start-period=10s CMD ["node", "/app/health-check.js"]
ENTRYPOINT ["node", "/app/dist/src/cli/main.js"]
CMD ["serve"]
