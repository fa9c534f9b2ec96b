name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run installs its tools under Debian's package names.
    container:
      image: debian:bookworm
      options: --init
    timeout-minutes: 30
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates curl git maven procps
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: .ci/run -Dsluice.test.without-shared=true
      - uses: actions/upload-artifact@v4
        with:
          name: coverage
          path: target/site/jacoco
