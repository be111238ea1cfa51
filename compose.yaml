# UNTESTED: these containers have never been run. Signing in through a socket, as here, is tested on MySQL 8.4.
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
      # Through the socket, as the clinic sends its password over a network only to a server that it has verified.
      CLINIC_DATABASE_URL: mysql://clinic:${DATABASE_PASSWORD:?put it in .env}@localhost/clinic?socket=/run/mysqld/mysqld.sock
    volumes: ["clinic-data:/data", "database-socket:/run/mysqld"]
    depends_on:
      database: { condition: service_healthy }

  database:
    image: mysql:8.4
    restart: unless-stopped
    network_mode: none
    environment:
      MYSQL_DATABASE: clinic
      MYSQL_USER: clinic
      MYSQL_PASSWORD: ${DATABASE_PASSWORD:?put it in .env}
      MYSQL_RANDOM_ROOT_PASSWORD: "yes"
    volumes: ["database:/var/lib/mysql", "database-socket:/var/run/mysqld"]
    healthcheck:
      # By TCP, which the image's temporary first server does not offer.
      test: [CMD, mysqladmin, ping, --host=127.0.0.1, --silent]
      interval: 5s
      retries: 30

volumes:
  clinic-data:
  database:
  # In memory, so that no lock file outlives a crash of the host.
  database-socket:
    driver_opts: { type: tmpfs, device: tmpfs, o: mode=1777 }
