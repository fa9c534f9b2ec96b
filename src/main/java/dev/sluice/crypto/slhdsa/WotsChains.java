package dev.sluice.crypto.slhdsa;

import java.util.Arrays;

/**
 * Walks the WOTS+ chains of one layer, for a whole batch, to their ends. Nearly all of a verification's hashes are here.
 *
 * <p>A chain stays in its lane until it ends, and the lane then takes the longest chain that waits. So the lanes run dry
 * together even for a lone signature, and in a large batch they mostly change chains at the same step.
 */
abstract class WotsChains {
    /** A chain's last position: w - 1. */
    private static final int END = 15;
    /** Enough for the 67 chains of the largest sets. */
    private static final int CHAIN_BITS = 7;

    final int n;
    private final VerificationState[] batch;
    /** For each starting position, a list of jobs. A job is a signature's number, then a chain's in the low bits. */
    private final int[] firstJob = new int[END + 1];
    private final int[] nextJob;
    private final int[] jobInLane;
    /** For each step to come, modulo 16, a bit for each lane whose chain ends with it. */
    private final long[] endingLanes = new long[END + 1];

    WotsChains(ParameterSet set, VerificationState[] batch, int lanes) {
        this.n = set.n;
        this.batch = batch;
        nextJob = new int[batch.length << CHAIN_BITS];
        jobInLane = new int[lanes];
    }

    /** Puts a chain into a lane, with its value at {@code position} from the signature's offset {@code at}. */
    abstract void load(int lane, VerificationState verification, int chain, int position, int at);

    /** Moves every lane one position on. An idle lane hashes what it last held, which nobody reads. */
    abstract void step();

    abstract void store(int lane, byte[] target, int at);

    /** Fills each signature's chain ends from the WOTS+ signature at {@code wotsAt}, which signs its node. */
    final void walk(int wotsAt) {
        sortByPosition();
        for (int job = firstJob[END]; job >= 0; job = nextJob[job]) {
            VerificationState verification = climbOf(job);
            System.arraycopy(verification.signature, wotsAt + chainOf(job) * n, verification.chainEnds,
                    chainOf(job) * n, n);
        }
        long allLanes = -1L >>> (Long.SIZE - jobInLane.length);
        long idle = allLanes;
        int now = 0;
        for (int position = 0; position < END; position++) {
            for (int job = firstJob[position]; job >= 0; job = nextJob[job]) {
                while (idle == 0) {
                    idle = advance(++now);
                }
                int lane = Long.numberOfTrailingZeros(idle);
                idle &= idle - 1;
                jobInLane[lane] = job;
                endingLanes[(now + END - position) & END] |= 1L << lane;
                load(lane, climbOf(job), chainOf(job), position, wotsAt + chainOf(job) * n);
            }
        }
        while (idle != allLanes) {
            idle |= advance(++now);
        }
    }

    /** Takes step number {@code now}, stores the chains that end with it, and returns their lanes. */
    private long advance(int now) {
        step();
        long ended = endingLanes[now & END];
        endingLanes[now & END] = 0;
        for (long rest = ended; rest != 0; rest &= rest - 1) {
            int lane = Long.numberOfTrailingZeros(rest);
            int job = jobInLane[lane];
            store(lane, climbOf(job).chainEnds, chainOf(job) * n);
        }
        return ended;
    }

    /** A chain starts at a half byte of the node, or of their checksum (FIPS 205, algorithm 8). */
    private void sortByPosition() {
        Arrays.fill(firstJob, -1);
        for (int signature = 0; signature < batch.length; signature++) {
            int job = signature << CHAIN_BITS;
            int checksum = 0;
            for (byte pair : batch[signature].node) {
                int high = (pair >> 4) & END;
                int low = pair & END;
                list(job++, high);
                list(job++, low);
                checksum += 2 * END - high - low;
            }
            list(job, checksum >> 8);
            list(job + 1, (checksum >> 4) & END);
            list(job + 2, checksum & END);
        }
    }

    private void list(int job, int position) {
        nextJob[job] = firstJob[position];
        firstJob[position] = job;
    }

    private VerificationState climbOf(int job) {
        return batch[job >> CHAIN_BITS];
    }

    private static int chainOf(int job) {
        return job & ((1 << CHAIN_BITS) - 1);
    }
}
