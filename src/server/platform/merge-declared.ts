/** Like `Object.fromEntries`, but two features may not say different things under one name. */
export function mergeDeclared<Value>(entries: [string, Value][]) {
  const merged: Record<string, Value> = {};
  for (const [name, value] of entries) {
    if (Object.hasOwn(merged, name) && merged[name] !== value)
      throw new Error(`Two features declare ${name} differently`);
    merged[name] = value;
  }
  return merged;
}
