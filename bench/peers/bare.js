import { listen } from './listen.js';

const body = process.argv[2];
const headers = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) };

listen((_, response) => response.writeHead(200, headers).end(body));
