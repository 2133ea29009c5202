import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Node can read a certificate but not make one. */
export const HAS_OPENSSL = spawnSync('openssl', ['version']).status === 0;

export const PASSPHRASE = 'model-written passphrase';

/** Makes an authority, `ca.pem`, and from it `server.pem` for 127.0.0.1 and `client.pem`, each with its `.key`. */
export function makeCertificates(folder) {
  const openssl = (line, ...more) => {
    const { status, stderr } = spawnSync('openssl', [...line.split(' '), ...more], { cwd: folder });
    if (status !== 0) throw new Error(String(stderr));
  };
  const make = (name, more = '') =>
    openssl(
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.pem${more}`,
    );
  make('ca');
  make('server', ' -CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1');
  make('client', ' -CA ca.pem -CAkey ca.key');
  openssl('pkcs12 -export -in client.pem -inkey client.key -out client.pfx -passout', `pass:${PASSPHRASE}`);
  const path = (name) => join(folder, name);
  const read = (name) => readFileSync(path(name));
  const server = { cert: read('server.pem'), key: read('server.key'), ca: read('ca.pem'), requestCert: true };
  return { path, read, server };
}
