/** Who may use the web host. Any page in any browser on this machine can reach a loopback port. */
import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { sameSecret } from '../station/net/same-secret.ts';

export type Admission =
  | { readonly type: 'admitted'; readonly pathname: string }
  | { readonly type: 'refused'; readonly status: number; readonly reason: string };

/** These take only the token. Browsers send a cookie to every port of a host, so it opens only the assets. */
const TOKEN_ONLY = new Set(['/', '/index.html', '/bridge']);

function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

export class Access {
  readonly #token = newSecret();
  readonly #assetKey = newSecret();
  readonly #port: number;

  constructor(port: number) {
    this.#port = port;
  }

  get url(): string {
    return `http://127.0.0.1:${this.#port}/?token=${this.#token}`;
  }

  /** Named for the port, so that two consoles in one browser do not replace each other's. */
  get #cookiePrefix(): string {
    return `ali-console-${this.#port}=`;
  }

  get cookie(): string {
    return `${this.#cookiePrefix}${this.#assetKey}; Path=/; HttpOnly; SameSite=Strict`;
  }

  admit({ url = '/', headers }: IncomingMessage): Admission {
    // Another name here means that someone else's DNS points at this machine.
    const own = ['127.0.0.1', 'localhost']
      .map((name) => new URL(`http://${name}:${this.#port}`))
      .find(({ host }) => host === headers.host?.toLowerCase());
    if (own === undefined || (headers.origin !== undefined && headers.origin !== own.origin)) {
      return { type: 'refused', status: 403, reason: 'The console answers only its own page, on 127.0.0.1.' };
    }
    if (!url.startsWith('/')) return { type: 'refused', status: 400, reason: 'That is not a path.' };
    const { pathname, searchParams } = new URL(own.origin + url);
    const hasToken = sameSecret(searchParams.get('token'), this.#token);
    if (hasToken || (!TOKEN_ONLY.has(pathname) && this.#hasAssetKey(headers.cookie))) {
      return { type: 'admitted', pathname };
    }
    return {
      type: 'refused',
      status: 403,
      reason: 'Open the whole address that the station printed when it last started, with its token.',
    };
  }

  #hasAssetKey(cookies: string = ''): boolean {
    return cookies
      .split(';')
      .some((cookie) => sameSecret(cookie.trim(), this.#cookiePrefix + this.#assetKey));
  }
}
