import { once } from 'node:events';
import { connect } from 'node:net';
import { BOUNDARY, callTerminated, ok, response, sessionOk, sessionOpen } from './messages.ts';

/** Real time. It only turns a hang into a failure that says what was awaited. */
const PATIENCE = 10_000;

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const unquote = (text) =>
  text?.replace(/&(#?)(\w+);/g, (_, numeric, name) =>
    numeric ? String.fromCodePoint(Number(`0${name}`)) : ENTITIES[name],
  );

/** A message from the station: its `xml`, its `root`, and the first `attribute` or `text` of a given name. */
export function readMessage(xml) {
  const attribute = (name) => unquote(xml.replace(/<\?.*?\?>/, '').match(`\\s${name}="([^"]*)"`)?.[1]);
  const text = (name) => unquote(xml.match(`<(?:\\w+:)?${name}(?:\\s[^>]*)?>([^<]*)<`)?.[1]);
  return { xml, root: xml.match(/<(?:\w+:)?(\w+)/)?.[1], id: attribute('ID'), attribute, text };
}

/**
 * The provider's end of one connection, which does only what a test tells it to: it sends no heartbeat and
 * acknowledges nothing by itself. It shares no code with the product.
 */
export class TestAli {
  /** Everything that the station has sent, oldest first. */
  received = [];
  /** Resolves once the connection has closed, at either end. */
  closed;
  socket;
  #unread = [];
  #watchers = new Set();

  /** Connects and says nothing. `localAddress` picks the loopback address to call from. */
  static async dial(port, { host = '127.0.0.1', localAddress } = {}) {
    const ali = new TestAli(connect({ port, host, localAddress, noDelay: true }));
    await once(ali.socket, 'connect');
    return ali;
  }

  /** Connects and completes the handshake. Takes the options of `dial` and of `sessionOpen`. */
  static async open(port, options = {}) {
    const ali = await TestAli.dial(port, options);
    await ali.handshake(options);
    return ali;
  }

  constructor(socket) {
    this.socket = socket;
    let rest = '';
    socket.setEncoding('utf8').on('data', (chunk) => {
      const parts = (rest + chunk).split(BOUNDARY);
      rest = parts.pop();
      const messages = parts.map((xml) => readMessage(xml.trim()));
      this.received.push(...messages);
      this.#unread.push(...messages);
      this.#notify();
    });
    // A reset is one of the ways in which a station may refuse us, and 'close' follows it.
    socket.on('error', () => {});
    this.closed = new Promise((resolve) => socket.on('close', () => resolve())).then(() => this.#notify());
  }

  async handshake(options) {
    this.send(sessionOpen(options));
    const status = (await this.next('SessionOpenResponse')).attribute('status');
    if (!status?.endsWith(':Ok')) throw new Error(`The station refused the session: ${status}`);
    await this.heartbeat();
  }

  /** Writes bytes or text exactly as given, with no boundary. */
  write(bytes) {
    this.socket.write(bytes);
  }

  /** Writes one message and its boundary. */
  send(message) {
    this.write(Buffer.concat([Buffer.from(message), Buffer.from(BOUNDARY)]));
  }

  /** Takes the oldest unread message that has this root and passes `test`, waiting for it if need be. */
  next(root, test = () => true) {
    const { promise, resolve, reject } = Promise.withResolvers();
    const fail = (why) =>
      reject(new Error(`No ${root} came ${why}. Unread: ${this.#unread.map(({ xml }) => xml).join('\n')}`));
    const look = () => {
      const index = this.#unread.findIndex((message) => message.root === root && test(message));
      if (index < 0 && !this.socket.closed) return;
      this.#watchers.delete(look);
      if (index < 0) fail('before the connection closed');
      else resolve(this.#unread.splice(index, 1)[0]);
    };
    const timer = setTimeout(fail, PATIENCE, 'in time');
    this.#watchers.add(look);
    look();
    return promise.finally(() => {
      clearTimeout(timer);
      this.#watchers.delete(look);
    });
  }

  /** Messages with this root that `next` has not taken. Await `heartbeat` first to show that none came. */
  unread(root) {
    return this.#unread.filter((message) => message.root === root);
  }

  /** Sends SessionOk and resolves with its Ok. */
  heartbeat() {
    this.send(sessionOk());
    return this.next('Ok', (message) => !message.attribute('inResponseTo'));
  }

  /** Sends a call, or any XML that has an ID, and resolves with its Ok. */
  push(call, overrides) {
    const xml = typeof call === 'string' ? call : response(call, overrides);
    const id = unquote(xml.match(/\sid="([^"]*)"/i)?.[1]);
    this.send(xml);
    return this.next('Ok', (message) => message.attribute('inResponseTo') === id);
  }

  /** Sends the Ok for a Request or an Advisory of the station's. */
  acknowledge(message) {
    this.send(ok(message.id));
  }

  /** Takes the next Request and acknowledges it. */
  async nextRequest() {
    const request = await this.next('Request');
    this.acknowledge(request);
    return request;
  }

  /** Answers a Request with a call, a refusal or a receipt, mirroring its ID, key and position. */
  answer(request, call, overrides) {
    return this.push(call, {
      inResponseTo: request.id,
      number: request.text('FirstPart'),
      esrd: request.text('SecondPart'),
      position: request.text('CallTakerPosition'),
      ...overrides,
    });
  }

  /** The caller hangs up: sends CallTerminated and resolves with its Ok. */
  hangUp(call, options) {
    return this.push(callTerminated(call, options));
  }

  /** Drops the connection, once what was written has left. */
  close() {
    this.socket.destroySoon();
    return this.closed;
  }

  #notify() {
    for (const look of [...this.#watchers]) look();
  }
}
