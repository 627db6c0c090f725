export type Patch<T> = { [Field in keyof T]?: T[Field] | undefined };

/** Applies the fields that a patch gives. `null` is a value, and clears a field. */
export function patched<T extends object>(record: T, patch: Patch<NoInfer<T>>): T {
  return { ...record, ...Object.fromEntries(Object.entries(patch).filter(([, value]) => value !== undefined)) };
}
