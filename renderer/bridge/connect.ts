import type { Bridge } from '../../shared/bridge/bridge.ts';
import { createWebBridge } from './web-bridge.ts';

declare global {
  interface Window {
    readonly aliConsole?: Bridge;
  }
}

/** The desktop app's bridge where its preload offers one, and otherwise the web host's. */
export function connect(): Bridge {
  if (window.aliConsole) return window.aliConsole;
  const address = new URL('/bridge', location.href);
  address.protocol = 'ws:';
  address.searchParams.set('token', new URLSearchParams(location.search).get('token') ?? '');
  return createWebBridge(address.href);
}
