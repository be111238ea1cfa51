// npm passes SIGTERM to the shell that it runs a script in, and Debian's shell dies without passing it on.
const parent = process.ppid;

const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGTERM');
}, 200).unref();
