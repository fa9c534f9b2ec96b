package dev.sluice.chain.stacks;

/** What a transaction does, as far as any rule looks at it. */
sealed interface Payload {
    record Transfer(ClarityValues.Principal recipient, long amount) implements Payload {}

    record Call(Address deployer) implements Payload {}

    record Deployment() implements Payload {}

    /** The payloads that miners put in blocks, and that no mempool takes. */
    enum OfMiner implements Payload {
        COINBASE("a coinbase", NodeAnswer.NO_COINBASE),
        TENURE_CHANGE("a tenure change", NodeAnswer.NO_TENURE_CHANGE),
        POISON_MICROBLOCK("a poison microblock", NodeAnswer.OTHER);

        private final String label;
        private final NodeAnswer answer;

        OfMiner(String label, NodeAnswer answer) {
            this.label = label;
            this.answer = answer;
        }

        String label() {
            return label;
        }

        NodeAnswer answer() {
            return answer;
        }
    }
}
