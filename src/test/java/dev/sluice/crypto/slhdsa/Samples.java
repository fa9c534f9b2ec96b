package dev.sluice.crypto.slhdsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A valid signature of every set, and ways to damage it. */
final class Samples {
    /** The "f" sets are signed afresh. The "s" sets are too slow for that, and come from the self-test. */
    static final List<SignedMessage> VALID = Stream.concat(
            Arrays.stream(ParameterSet.values()).filter(set -> set.label().endsWith("f")).map(Samples::sign),
            Arrays.stream(HashFamily.values()).flatMap(family -> SelfTest.samples(family).stream())).toList();

    enum Part {
        KEY, CONTEXT, MESSAGE, SIGNATURE
    }

    private Samples() {}

    static SignedMessage flipBit(SignedMessage signed, Part part, Random random) {
        byte[] bytes = bytesOf(signed, part).clone();
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        return with(signed, part, bytes);
    }

    /** Copies of each signature, every other one with a bit flipped in the next of its parts. */
    static List<SignedMessage> halfDamaged(List<SignedMessage> valid, int copies, Random random) {
        List<SignedMessage> batch = new ArrayList<>();
        for (SignedMessage signed : valid) {
            for (int copy = 0; copy < copies; copy++) {
                batch.add(copy % 2 == 0 ? signed : flipBit(signed, Part.values()[copy / 2 % 4], random));
            }
        }
        return batch;
    }

    /** The right results for a batch of undamaged and damaged samples. */
    static boolean[] expected(List<SignedMessage> batch, List<SignedMessage> valid) {
        boolean[] expected = new boolean[batch.size()];
        for (int i = 0; i < expected.length; i++) {
            expected[i] = valid.contains(batch.get(i));
        }
        return expected;
    }

    static byte[] bytesOf(SignedMessage signed, Part part) {
        return switch (part) {
            case KEY -> signed.publicKey();
            case CONTEXT -> signed.context();
            case MESSAGE -> signed.message();
            case SIGNATURE -> signed.signature();
        };
    }

    static SignedMessage with(SignedMessage signed, Part part, byte[] bytes) {
        return new SignedMessage(signed.set(),
                part == Part.KEY ? bytes : signed.publicKey(),
                part == Part.CONTEXT ? bytes : signed.context(),
                part == Part.MESSAGE ? bytes : signed.message(),
                part == Part.SIGNATURE ? bytes : signed.signature());
    }

    private static SignedMessage sign(ParameterSet set) {
        Random random = new Random(set.label().hashCode());
        return Signer.sign(set, random, Signer.bytes(random, 1 + random.nextInt(255)),
                Signer.bytes(random, 1 + random.nextInt(500)));
    }
}
