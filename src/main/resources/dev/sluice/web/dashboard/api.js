/** Sluice answered, with an error. Any other failure means that it did not answer. */
export class Refused extends Error {}

export async function ask(path, options = {}, patienceMillis = 20_000) {
  const response = await fetch(path, { ...options, signal: AbortSignal.timeout(patienceMillis) });
  const body = await response.json();
  if (!response.ok) throw new Refused(body.error);
  return body;
}

export const explain = error => (error instanceof Refused ? `Sluice says: ${error.message}.` : 'Sluice does not answer.');
