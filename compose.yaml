# UNTESTED: these containers have never been run, and the tests have run on MariaDB 10.11, not on MySQL 8.
#
#   echo "DATABASE_PASSWORD=$(openssl rand -hex 24)" > .env
#   docker compose up --detach
#   docker compose logs clinic     # the first administrator's password
#
# Further settings go in config.env in the volume clinic-data, which also holds the keys.

services:
  clinic:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # On loopback, for a proxy on the host. Docker's published ports pass by the host's firewall.
    ports: ["127.0.0.1:8443:8443"]
    environment:
      CLINIC_DATABASE_URL: mysql://clinic:${DATABASE_PASSWORD:?put it in .env}@database/clinic
    volumes: ["clinic-data:/data"]
    depends_on:
      database: { condition: service_healthy }

  database:
    image: mysql:8.4
    restart: unless-stopped
    environment:
      MYSQL_DATABASE: clinic
      MYSQL_USER: clinic
      MYSQL_PASSWORD: ${DATABASE_PASSWORD:?put it in .env}
      MYSQL_RANDOM_ROOT_PASSWORD: "yes"
    volumes: ["database:/var/lib/mysql"]
    healthcheck:
      # By TCP, which the image's temporary first server does not offer.
      test: [CMD, mysqladmin, ping, --host=127.0.0.1, --silent]
      interval: 5s
      retries: 30

volumes:
  clinic-data:
  database:
