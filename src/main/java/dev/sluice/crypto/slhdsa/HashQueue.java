package dev.sluice.crypto.slhdsa;

/**
 * Gathers independent calls of F, H or T, and hashes them side by side whenever the lanes are full. Between
 * {@link #begin} and {@link #flush} all inputs have one length, so the lanes keep step and share their padding.
 */
abstract class HashQueue {
    final int n;
    /** The lanes' padded messages, {@link #stride} bytes each. */
    byte[] messages = new byte[0];
    int stride;
    /** The length of a message before padding. */
    int length;
    final VerificationState[] verifications;
    final byte[][] targets;
    final int[] targetOffsets;

    private final int prefixBytes;
    private int filled;

    HashQueue(int n, int lanes, int prefixBytes) {
        this.n = n;
        this.prefixBytes = prefixBytes;
        verifications = new VerificationState[lanes];
        targets = new byte[lanes][];
        targetOffsets = new int[lanes];
    }

    /** The padding that follows a message of this length. */
    abstract byte[] padding(int messageBytes);

    /** Writes what comes before the input in a message. */
    abstract void writePrefix(int at, VerificationState verification, int major, int minor);

    /** Hashes the first {@code count} messages into their targets. */
    abstract void hash(int count);

    /** Prepares for inputs of so many hash values each. */
    final void begin(int values) {
        length = prefixBytes + values * n;
        byte[] padding = padding(length);
        stride = length + padding.length;
        if (messages.length < stride * verifications.length) {
            messages = new byte[stride * verifications.length];
        }
        for (int lane = 0; lane < verifications.length; lane++) {
            System.arraycopy(padding, 0, messages, lane * stride + length, padding.length);
        }
    }

    /** Queues a hash of the input at {@code from}. */
    final void add(VerificationState verification, int major, int minor, byte[] input, int from, byte[] target,
            int to) {
        System.arraycopy(input, from, messages, filled * stride + prefixBytes, length - prefixBytes);
        enqueue(verification, major, minor, target, to);
    }

    /** Queues the step from the node at {@code at}, number {@code index} at its height, to its parent, in place. */
    final void addParent(VerificationState verification, int height, int index, byte[] nodes, int at, int siblingAt) {
        int left = filled * stride + prefixBytes;
        int side = (index & 1) * n; // Arithmetic, as a branch on this bit would be mispredicted half the time.
        System.arraycopy(nodes, at, messages, left + side, n);
        System.arraycopy(verification.signature, siblingAt, messages, left + n - side, n);
        enqueue(verification, height + 1, index >>> 1, nodes, at);
    }

    /** Completes every queued hash. */
    final void flush() {
        if (filled > 0) {
            hash(filled);
            filled = 0;
        }
    }

    private void enqueue(VerificationState verification, int major, int minor, byte[] target, int to) {
        writePrefix(filled * stride, verification, major, minor);
        verifications[filled] = verification;
        targets[filled] = target;
        targetOffsets[filled] = to;
        if (++filled == verifications.length) {
            flush();
        }
    }
}
