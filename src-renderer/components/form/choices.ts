export interface Choice<Value> {
  value: Value;
  label: string;
}

/** Choices that are shown as they are named. */
export const named = <Name extends string>(names: readonly Name[]): Choice<Name>[] =>
  names.map((name) => ({ value: name, label: name }));

export const labelled = <Name extends string>(labels: Record<Name, string>): Choice<Name>[] =>
  (Object.keys(labels) as Name[]).map((value) => ({ value, label: labels[value] }));
