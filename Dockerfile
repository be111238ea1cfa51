# UNTESTED: this image has never been built. docs/operations.md says how far each way to install has been tried.

FROM node:24-bookworm AS build
WORKDIR /app
COPY . .
# `npm ci` also builds. Pruning must not, as it has just removed the compiler.
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN ln -s /app/dist/server/cli/main.js /usr/local/bin/virtual-clinic && install -d -o node -g node -m 700 /data
USER node
ENV CLINIC_DATA_DIR=/data CLINIC_HOST=0.0.0.0
VOLUME /data
EXPOSE 8443
ENTRYPOINT ["virtual-clinic"]
CMD ["start"]
