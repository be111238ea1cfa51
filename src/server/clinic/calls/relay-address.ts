/** Reads a TURN address (RFC 7065). `turns` is TLS over TCP. */
export function relayAt(url: string) {
  const [, scheme, host, port, transport] =
    /^(turns?):([\w.-]+|\[[\da-f:]+\])(?::(\d{1,5}))?(?:\?transport=(udp|tcp))?$/.exec(url) ?? [];
  const isTls = scheme === 'turns';
  if (!host || (isTls && transport === 'udp') || Number(port) > 65_535 || Number(port) === 0) return undefined;
  return {
    host: host.replace(/^\[|\]$/g, ''),
    port: Number(port ?? (isTls ? 5349 : 3478)),
    over: isTls ? 'tls' : (transport ?? 'udp'),
  };
}

export type RelayAddress = NonNullable<ReturnType<typeof relayAt>>;
