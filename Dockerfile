FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm run setup && npm pack --pack-destination /tmp

FROM node:20-bookworm-slim
COPY --from=build /tmp/jointgaze-*.tgz /tmp/
RUN npm install --global /tmp/jointgaze-*.tgz && npm cache clean --force && install -d -o node -g node /data
USER node
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["jointgaze", "--data", "/data"]
