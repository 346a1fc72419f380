/** A failure that is the user's to mend. It is printed with no stack. */
export class CliError extends Error {
  readonly exitCode: number = 1;
}

/** The command line itself is wrong. */
export class UsageError extends CliError {
  override readonly exitCode = 2;
}
