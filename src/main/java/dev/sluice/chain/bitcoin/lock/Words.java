package dev.sluice.chain.bitcoin.lock;

/** Small parts of messages. */
final class Words {
    private Words() {}

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
