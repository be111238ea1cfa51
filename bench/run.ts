import { availableParallelism, cpus } from 'node:os';
import { Lab } from './lab.ts';
import { flood } from './measures/flood.ts';
import { growth } from './measures/growth.ts';
import { importPatients } from './measures/import.ts';
import { memory, soak } from './measures/memory.ts';
import { phone } from './measures/phone.ts';
import { proofs } from './measures/proofs.ts';
import { sessions } from './measures/sessions.ts';
import { upkeep } from './measures/upkeep.ts';
import { uploads } from './measures/uploads.ts';
import { printHeader } from './report.ts';

const measures = { sessions, proofs, flood, growth, memory, import: importPatients, uploads, phone, upkeep, soak };
const databases = { sqlite: 'SQLite', mariadb: 'MariaDB' };

const asked = process.argv.slice(2);
const known = [...Object.keys(measures), ...Object.keys(databases)];
if (asked.some((word) => !known.includes(word)) || process.platform !== 'linux') {
  console.error(`Usage, on Linux: npm run bench -- [${known.join('] [')}]\nBy default: all but the soak.`);
  process.exit(2);
}

function chosen(choices) {
  const names = Object.keys(choices);
  const named = names.filter((name) => asked.includes(name));
  return (named.length ? named : names.filter((name) => name !== 'soak')).map((name) => choices[name]);
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node.js ${process.version}\n`);
printHeader();
for (const measure of chosen(measures)) {
  for (const database of chosen(databases)) {
    const lab = new Lab();
    try {
      await measure(lab, database);
    } finally {
      await lab.close();
    }
  }
}
