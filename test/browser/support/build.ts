import { execFileSync } from 'node:child_process';

export default function buildIfStale() {
  execFileSync(process.execPath, ['scripts/ensure-built.js'], { stdio: 'inherit' });
}
