package dev.sluice.chain.bitcoin.lock;

/** Small parts of messages. */
final class MessageParts {
    private MessageParts() {}

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
