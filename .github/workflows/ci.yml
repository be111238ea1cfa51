name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      matrix:
        node: [20, 24]
        half: [change, delivery]
    services:
      mariadb:
        image: mariadb:10.11
        env:
          MARIADB_ALLOW_EMPTY_ROOT_PASSWORD: "yes"
        ports: ["13306:3306"]
        options: --health-cmd "healthcheck.sh --connect --innodb_initialized" --health-interval 5s --health-retries 20
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - name: Install what the crash and cluster tests start by themselves
        run: sudo apt-get update && sudo apt-get install --yes mariadb-server galera-4 rsync lsof
      - name: Check that the runner's image has the Firefox that test:firefox drives
        run: firefox --version
      - run: .ci/run ${{ matrix.half }}
        env:
          TEST_DATABASE_URL: mysql://root@127.0.0.1:13306

  mysql:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    services:
      mysql:
        image: mysql:8.4
        env:
          MYSQL_ROOT_PASSWORD: only-for-tests
        ports: ["13306:3306"]
        options: --health-cmd "mysqladmin ping --host=127.0.0.1 --silent" --health-interval 5s --health-retries 20
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci --no-audit --no-fund
      - run: npm run test:mysql
        env:
          TEST_MYSQL_URL: mysql://root:only-for-tests@127.0.0.1:13306
          TEST_SHORT: "1"
