// What the other packages need beyond `index.ts`. None of it is public.

/** An error of `CurveSet.add` or of a reader, said again of the channel or track that `where` names. */
export function refusal(where: string, cause: unknown): Error {
  const Refusal = cause instanceof RangeError ? RangeError : TypeError;
  return new Refusal(`${where}: ${(cause as Error).message.replace(/^add: /, '')}`, { cause });
}
