package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;

/** Reads a payload of any type (SIP-005), as the node's {@code TransactionPayload::consensus_deserialize} does. */
record PayloadReader(Reader in, ClarityValues values, CanonicalForm canonical) {
    private static final int TRANSFER = 0;
    private static final int DEPLOYMENT = 1;
    private static final int CALL = 2;
    private static final int POISON_MICROBLOCK = 3;
    private static final int COINBASE = 4;
    private static final int COINBASE_TO_RECIPIENT = 5;
    private static final int VERSIONED_DEPLOYMENT = 6;
    private static final int TENURE_CHANGE = 7;
    private static final int NAKAMOTO_COINBASE = 8;

    private static final int MEMO_BYTES = 34;
    private static final int LATEST_CLARITY = 6;
    private static final int LAST_TENURE_CAUSE = 6;
    private static final int HASH_BYTES = 32;
    private static final int CONSENSUS_HASH_BYTES = 20;
    // A node caps the list at 16 MiB of its own memory, at 64 bytes for each.
    private static final int MAX_ARGUMENTS = 1 << 18;

    private record MicroblockHeader(int version, int sequence, Bytes parent, Bytes merkleRoot, Bytes signature) {}

    Payload read() {
        int type = in.u8("the payload");
        return switch (type) {
            case TRANSFER -> transfer();
            case DEPLOYMENT -> deployment();
            case VERSIONED_DEPLOYMENT -> {
                in.selector("the Clarity version", 1, LATEST_CLARITY);
                yield deployment();
            }
            case CALL -> call();
            case POISON_MICROBLOCK -> poisonMicroblock();
            case COINBASE, COINBASE_TO_RECIPIENT, NAKAMOTO_COINBASE -> coinbase(type);
            case TENURE_CHANGE -> tenureChange();
            default -> throw in.malformed("the payload has the unknown type " + type);
        };
    }

    private Payload transfer() {
        Payload transfer = new Payload.Transfer(values.principal(), in.u64("the amount"));
        in.skip(MEMO_BYTES, "the memo");
        return transfer;
    }

    private Payload deployment() {
        Names.contract(in);
        Bytes code = in.bytes(in.count("the contract's code", 1, Reader.MAX_TX_BYTES), "the contract's code");
        for (int i = 0; i < code.length(); i++) {
            int c = code.at(i);
            if ((c < ' ' || c > '~') && c != '\t' && c != '\n') {
                throw in.malformed("the contract's code has the byte " + c + " at index " + i
                        + ", and may have only printable ASCII, tabs and line feeds");
            }
        }
        return new Payload.Deployment();
    }

    private Payload call() {
        Address deployer = Address.read(in);
        Names.contract(in);
        Names.name(in, "the function's name");
        int arguments = in.count("the list of arguments", 1, MAX_ARGUMENTS);
        for (int i = 0; i < arguments; i++) {
            values.value();
        }
        return new Payload.Call(deployer);
    }

    private Payload poisonMicroblock() {
        MicroblockHeader first = microblockHeader();
        MicroblockHeader second = microblockHeader();
        if (first.equals(second)) {
            throw in.malformed("the two microblock headers are the same");
        }
        if (first.sequence() != second.sequence() && !first.parent().equals(second.parent())) {
            throw in.malformed("the two microblock headers share neither sequence nor parent, so they show no fork");
        }
        return Payload.OfMiner.POISON_MICROBLOCK;
    }

    private MicroblockHeader microblockHeader() {
        String what = "a microblock header";
        var header = new MicroblockHeader(in.u8(what), in.u16(what), in.bytes(HASH_BYTES, what),
                in.bytes(HASH_BYTES, what), in.bytes(RecoverableSignature.BYTES, what));
        if (!RecoverableSignature.of(header.signature()).parses()) {
            throw in.malformed("a microblock header's signature has a recovery id, r or s that is too large");
        }
        return header;
    }

    private Payload coinbase(int type) {
        in.skip(HASH_BYTES, "the coinbase's data");
        if (type == COINBASE_TO_RECIPIENT) {
            values.principal();
        } else if (type == NAKAMOTO_COINBASE) {
            optionalRecipient();
            VrfProof.read(in, canonical);
        }
        return Payload.OfMiner.COINBASE;
    }

    /** A node reads {@code some} of anything but a principal as {@code none}. */
    private void optionalRecipient() {
        int start = in.position();
        ClarityType type = values.value();
        if (type.kind() != ClarityType.Kind.OPTIONAL) {
            throw in.malformed("the coinbase's recipient is of type " + type.kind().label() + ", not optional");
        }
        if (type.inner().getFirst().kind() != ClarityType.Kind.PRINCIPAL) {
            canonical.set(start, ClarityValues.NONE);
            canonical.drop(start + 1, in.position());
        }
    }

    private Payload tenureChange() {
        in.skip(3 * CONSENSUS_HASH_BYTES + HASH_BYTES + Integer.BYTES, "the tenure change");
        in.selector("the tenure change's cause", 0, LAST_TENURE_CAUSE);
        in.skip(Address.HASH_BYTES, "the miner's key hash");
        return Payload.OfMiner.TENURE_CHANGE;
    }
}
