package dev.sluice.chain.stacks.rules;

/** What a transaction does. It keeps only the fields that the rules check. */
sealed interface Payload {
    record Transfer(ClarityValues.Principal recipient, long amount) implements Payload {}

    record Call(Address deployer) implements Payload {}

    record Deployment() implements Payload {}

    /** The payloads that miners put in blocks, and that no mempool takes. */
    enum OfMiner implements Payload {
        COINBASE("a coinbase", NodeRejection.NO_COINBASE),
        TENURE_CHANGE("a tenure change", NodeRejection.NO_TENURE_CHANGE),
        POISON_MICROBLOCK("a poison microblock", NodeRejection.OTHER);

        private final String label;
        private final NodeRejection answer;

        OfMiner(String label, NodeRejection answer) {
            this.label = label;
            this.answer = answer;
        }

        String label() {
            return label;
        }

        NodeRejection answer() {
            return answer;
        }
    }
}
