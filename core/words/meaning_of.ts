/** What a finding means, without its advice: the first sentence of its message. */
export function meaningOf({ message }: { message: string }): string {
  return message.split(/(?<=\.) /, 1)[0];
}
