function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replace = (previous[j] as number) + (a[i] === b[j] ? 0 : 1);
      row.push(Math.min(replace, (previous[j + 1] as number) + 1, (row[j] as number) + 1));
    }
    previous = row;
  }
  return previous[b.length] as number;
}

const MAX_LISTED = 20;
const plain = (name: string): string => name.slice(0, 80).toLowerCase().replace(/[-_ ]/g, "");

/** A hint for a mistyped name: the nearest known one, or the list if it is short. */
export function suggestion(typed: string, known: readonly string[]): string | undefined {
  const [nearest] = known
    .map((name) => ({ name, distance: editDistance(plain(typed), plain(name)) }))
    .sort((a, b) => a.distance - b.distance);
  if (nearest && nearest.distance <= Math.max(2, nearest.name.length / 3)) {
    return `Did you mean "${nearest.name}"?`;
  }
  return known.length <= MAX_LISTED ? `Use one of: ${known.join(", ")}` : undefined;
}
