import { build } from 'vite';

export default async function buildWebApp() {
  await build({ logLevel: 'warn' });
}
