import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';

/** With the clinic's certificate, on the port that the benchmark chose. */
export function listen(handler) {
  const { CLINIC_TLS_CERT_FILE: certificate, CLINIC_PORT: port } = process.env;
  const pem = readFileSync(certificate);
  createServer({ cert: pem, key: pem }, handler).listen(Number(port), '127.0.0.1', () =>
    console.log(`The peer is running at https://localhost:${port}`),
  );
}
