/** The fields of `to` whose JSON is not as in `from`. */
export function differences<Fields extends object>(from: Fields, to: Fields): Partial<Fields> {
  const differs = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(Reflect.get(from, name));
  return Object.fromEntries(Object.entries(to).filter(differs)) as Partial<Fields>;
}
