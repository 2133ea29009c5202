/** Which addresses a location reference may lead to. A reference comes from outside, so it is trusted with nothing. */

/** An entry of the settings. A scheme or a port that it leaves out may be any. */
interface ListedHost {
  readonly protocol?: string;
  readonly hostname: string;
  readonly port?: number;
}

export type AddressRefusal = 'other-scheme' | 'credentials' | 'unlisted-host';

const ENTRY = /^(?:(https?:)\/\/)?([\p{L}\p{N}_.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?\/?$/iu;

/** The URL parser has settled letter case and the spellings of an IP address. A final dot names the same host. */
function hostnameOf(url: URL): string {
  return url.hostname.replace(/\.$/, '');
}

function readEntry(entry: string): ListedHost | undefined {
  const [, protocol, name, port] = ENTRY.exec(entry) ?? [];
  const url = name ? URL.parse(`https://${name}:${port ?? ''}`) : null;
  if (!url) return undefined;
  return {
    protocol: protocol?.toLowerCase(),
    hostname: hostnameOf(url),
    port: port ? Number(port) : undefined,
  };
}

export function isHostEntry(entry: string): boolean {
  return readEntry(entry) !== undefined;
}

function names({ protocol, hostname, port }: ListedHost, url: URL): boolean {
  const dialled = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
  return (
    hostname === hostnameOf(url) &&
    (protocol ?? url.protocol) === url.protocol &&
    (port ?? dialled) === dialled
  );
}

/** Why `url` must not be contacted, if so. */
export function refusalOf(hosts: readonly string[], url: URL): AddressRefusal | undefined {
  if (url.protocol !== 'https:' && url.protocol !== 'http:') return 'other-scheme';
  if (url.username || url.password) return 'credentials';
  const listed = hosts.flatMap((entry) => readEntry(entry) ?? []);
  return listed.some((host) => names(host, url)) ? undefined : 'unlisted-host';
}
