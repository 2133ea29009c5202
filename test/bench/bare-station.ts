/** The floor: a socket that writes what comes, flushes it and answers, and a page of one line. It checks nothing. */
import { fdatasyncSync, openSync, writeSync } from 'node:fs';
import { createServer as createWebServer } from 'node:http';
import { createServer } from 'node:net';

const BOUNDARY = '<urn.nenaorg.dtc.aqstcp.IMB/>';
const [port, path] = process.argv.slice(2);
const file = openSync(path, 'a');

const okFor = (message) => `<Ok inResponseTo="${message.match(/ ID="(.*?)"/)[1]}"/>${BOUNDARY}`;

createServer({ noDelay: true }, (socket) => {
  let rest = '';
  socket.on('data', (bytes) => {
    writeSync(file, bytes);
    fdatasyncSync(file);
    const messages = (rest + bytes.toString('latin1')).split(BOUNDARY);
    rest = messages.pop();
    socket.write(messages.map(okFor).join(''));
  });
}).listen(Number(port), '127.0.0.1');

const web = createWebServer((_, response) =>
  response.setHeader('content-type', 'text/html').end('<section aria-label="Caller">No call</section>'),
).listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${web.address().port}/`));
