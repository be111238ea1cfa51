import { createPrivateKey, X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import type { Server } from 'node:https';
import { isIP } from 'node:net';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { day, second } from '../clock.ts';
import { withoutBrackets } from '../ip-ranges.ts';
import type { Job } from '../jobs.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Platform } from '../platform.ts';
import { replacePrivateFile } from '../private-file.ts';

/** Browsers refuse a certificate that is valid for longer than 398 days. */
const lifetime = 365 * day;
const renewalMargin = 30 * day;

/** Forward secrecy and authenticated encryption only. The TLS 1.3 suites all have both. */
const protocols = { minVersion: 'TLSv1.2', ciphers: 'ECDHE+AESGCM:ECDHE+CHACHA20' } as const;

export type Tls = typeof protocols & { cert: string; key: string };

function serves(pem: string, host: string, now: number) {
  try {
    const certificate = new X509Certificate(pem);
    const named = isIP(host) ? certificate.checkIP(host) : certificate.checkHost(host);
    return Boolean(named) && Date.parse(certificate.validTo) - now > renewalMargin;
  } catch {
    return false;
  }
}

async function selfSigned({ config, clock }: Platform) {
  // One file for key and certificate, so that no crash or second process leaves a pair that does not match.
  const path = join(config.dataDir, 'self-signed.pem');
  const host = withoutBrackets(config.publicUrl.hostname);
  if (!existsSync(path) || !serves(readFileSync(path, 'utf8'), host, clock())) {
    const { generate } = await import('selfsigned');
    const names = [...new Set([host, 'localhost', '127.0.0.1', '::1'])];
    const made = await generate([{ name: 'commonName', value: 'Virtual Clinic (self-signed)' }], {
      keyType: 'ec',
      algorithm: 'sha256',
      notBeforeDate: new Date(clock() - day),
      notAfterDate: new Date(clock() + lifetime),
      extensions: [
        { name: 'basicConstraints', cA: false },
        { name: 'extKeyUsage', serverAuth: true },
        {
          name: 'subjectAltName',
          altNames: names.map((name) => (isIP(name) ? { type: 7, ip: name } : { type: 2, value: name })),
        },
      ],
    });
    replacePrivateFile(path, `${made.cert.trim()}\n${made.private.trim()}\n`);
  }
  const pem = readFileSync(path, 'utf8');
  return { cert: pem, key: pem };
}

export async function loadTls(platform: Platform): Promise<Tls> {
  const { CLINIC_TLS_CERT_FILE: certFile, CLINIC_TLS_KEY_FILE: keyFile } = platform.config;
  if (!certFile || !keyFile) return { ...protocols, ...(await selfSigned(platform)) };
  try {
    const tls = { ...protocols, cert: readFileSync(certFile, 'utf8'), key: readFileSync(keyFile, 'utf8') };
    // OpenSSL accepts an empty file, or a key of another type, and then fails every handshake.
    if (!new X509Certificate(tls.cert).checkPrivateKey(createPrivateKey(tls.key))) throw new Error();
    createSecureContext(tls);
    return tls;
  } catch (error) {
    const cause = codeOf(error) || 'they do not match';
    throw new OperatorError(
      `Set CLINIC_TLS_CERT_FILE and CLINIC_TLS_KEY_FILE to a readable PEM certificate and its key (${cause}).`,
    );
  }
}

/** A broken or half-written replacement is logged, and the certificate in use stays. */
export function renewCertificate(server: Server, initial: Tls): Job {
  let current = initial;
  return {
    name: 'renew certificate',
    pause: 3 * second,
    async run(platform) {
      const tls = await loadTls(platform);
      if (tls.cert === current.cert) return;
      server.setSecureContext(tls);
      current = tls;
      platform.log.info({ validTo: new X509Certificate(tls.cert).validTo }, 'certificate loaded');
    },
  };
}
