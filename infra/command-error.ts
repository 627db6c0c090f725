/** Something the person at the terminal can put right. It is shown as one sentence, without a stack. */
export class CommandError extends Error {}
