// Works out what a lock's report says of each key, and no more than it says.

// Here the unlocking data tells who signed before anything is verified. Elsewhere only verifying does.
let chainsThatNameSigners = [];
const KINDS_THAT_NAME_SIGNERS = ['quantum-multisig'];

export function learnChains(terms) {
  chainsThatNameSigners = terms.chainsThatNameSigners;
}

/**
 * One state for each key: its status, or 'missing' (required and absent), 'surplus', 'unseen' (it may have signed)
 * or 'unmatched' (a bad signature may have been meant for it).
 */
export function statesOf(lock, verdict) {
  const namesSigners = chainsThatNameSigners.includes(verdict.chain) || KINDS_THAT_NAME_SIGNERS.includes(lock.kind);
  const signersKnown = namesSigners || lock.keys.some(key => key.status === 'absent');
  const reason = mayBeAtFault(lock, verdict) ? verdict.reason : null;
  const straySignature = !namesSigners && ['INVALID_SIGNATURE', 'MALFORMED_SIGNATURE'].includes(reason);
  const takesMore = lock.kind.includes('order-independent');
  let signers = 0;
  return lock.keys.map(({ status }, place) => {
    if (status === 'absent') return straySignature ? 'unmatched' : place < lock.required ? 'missing' : status;
    if (status === 'unchecked' && !signersKnown) return 'unseen';
    if (status === 'invalid') return status;
    // Required keys come first, so the signers past the threshold are ones that can be dropped.
    return reason === 'SURPLUS_SIGNATURES' && !takesMore && ++signers > lock.threshold ? 'surplus' : status;
  });
}

export function isAtFault(lock, verdict) {
  if (!mayBeAtFault(lock, verdict)) return false;
  const states = statesOf(lock, verdict);
  const isShort = verdict.reason === 'INSUFFICIENT_SIGNATURES' && states.filter(state => state !== 'absent').length < lock.threshold;
  return verdict.input != null || isShort || states.some(state => ['invalid', 'missing', 'surplus'].includes(state));
}

/** A chain without inputs does not say which of its locks failed. */
function mayBeAtFault(lock, verdict) {
  return verdict.verdict === 'rejected' && (verdict.input == null || lock.inputs.includes(verdict.input));
}
