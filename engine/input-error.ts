/** A fault in what the user supplied. Its message is shown as it stands, so it names the cause and the remedy. */
export class InputError extends Error {
  override name = 'InputError';
}
