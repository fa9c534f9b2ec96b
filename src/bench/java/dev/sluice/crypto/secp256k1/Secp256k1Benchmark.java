package dev.sluice.crypto.secp256k1;

import dev.sluice.crypto.Rounds;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times batches of 256 operations that all have distinct keys, and the same calls on libsecp256k1's bare binding. */
public final class Secp256k1Benchmark {
    private static final int BATCH = 256;
    private static final int SIGNATURES = 4 * BATCH;
    private static final fr.acinq.secp256k1.Secp256k1 LIBRARY = fr.acinq.secp256k1.Secp256k1.get();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Signed(byte[] digest, byte[] key, byte[] xOnlyKey, byte[] ecdsa, byte[] schnorr) {}

    private final Random random = new Random(256);
    private final List<Signed> all = Stream.generate(this::sign).limit(SIGNATURES).toList();
    private final Rounds rounds = new Rounds();

    public static void main(String[] args) {
        var benchmark = new Secp256k1Benchmark();
        benchmark.addBatches("ECDSA", 0,
                (signed, digest) -> Secp256k1Operation.ecdsa(digest, EcdsaSignature.fromCompact(signed.ecdsa),
                        signed.key));
        benchmark.addBare("ECDSA", signed -> LIBRARY.verify(signed.ecdsa, signed.digest, signed.key));
        BiFunction<Signed, byte[], Secp256k1Operation> schnorr = (signed, digest) -> Secp256k1Operation.schnorr(digest,
                signed.schnorr, signed.xOnlyKey);
        benchmark.addBatches("BIP-340", 0, schnorr);
        benchmark.addBatches("BIP-340, 1% bad", 1, schnorr);
        benchmark.addBatches("BIP-340, half bad", 50, schnorr);
        benchmark.addBare("BIP-340", signed -> LIBRARY.verifySchnorr(signed.schnorr, signed.digest, signed.xOnlyKey));
        benchmark.addBatches("key recovery", 0,
                (signed, digest) -> new Secp256k1Operation.Recovery(digest, EcdsaSignature.fromCompact(signed.ecdsa),
                        0));
        benchmark.addBare("key recovery", signed -> LIBRARY.ecdsaRecover(signed.ecdsa, signed.digest, 0).length > 0);
        benchmark.rounds.run(args);
    }

    private void addBare(String name, Predicate<Signed> call) {
        rounds.add("bare " + name,
                all.stream().<BooleanSupplier>map(signed -> () -> call.test(signed)).toList());
    }

    /** Bad signatures stand at random places. Each is well formed but for another digest, so only the equation can tell. */
    private void addBatches(String name, int percentBad, BiFunction<Signed, byte[], Secp256k1Operation> operation) {
        boolean[] expected = Rounds.validBut(percentBad, SIGNATURES, random);
        List<Secp256k1Operation> calls = IntStream.range(0, SIGNATURES)
                .mapToObj(i -> operation.apply(all.get(i), expected[i] ? all.get(i).digest : draw())).toList();
        rounds.add(name, calls, BATCH, OperationVerifier.vectors()::verify, expected);
    }

    private Signed sign() {
        byte[] secret = draw();
        byte[] digest = draw();
        byte[] key = Secp256k1.compressed(LIBRARY.pubkeyCreate(secret));
        return new Signed(digest, key, Arrays.copyOfRange(key, 1, key.length), LIBRARY.sign(digest, secret, null),
                LIBRARY.signSchnorr(digest, secret, null));
    }

    private byte[] draw() {
        byte[] bytes = new byte[Encodings.SCALAR_BYTES];
        random.nextBytes(bytes);
        return bytes;
    }
}
