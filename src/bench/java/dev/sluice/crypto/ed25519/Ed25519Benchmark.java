package dev.sluice.crypto.ed25519;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.NativePeer;
import dev.sluice.crypto.Rounds;
import dev.sluice.crypto.signing.Ed25519Key;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** Times Ed25519 over eight batches of 256 signatures that all have distinct keys. */
public final class Ed25519Benchmark {
    private static final int BATCH = 256;
    private static final int SIGNATURES = 8 * BATCH;
    /** Of those that are verified one at a time. */
    private static final int SINGLY = 256;

    private final Random random = new Random(25519);
    private final List<Ed25519Message> valid = Stream.generate(this::sign).limit(SIGNATURES).toList();
    private final Rounds rounds = new Rounds();

    public static void main(String[] args) {
        var benchmark = new Ed25519Benchmark();
        benchmark.addBatches("all valid", Ed25519Rules.COFACTORED, 0);
        benchmark.addBatches("1% bad", Ed25519Rules.COFACTORED, 1);
        benchmark.addBatches("half bad", Ed25519Rules.COFACTORED, 50);
        benchmark.addBatches("without the cofactor", Ed25519Rules.COFACTORLESS, 0);
        benchmark.addSingly("a lone signature", signed -> () -> Ed25519Verifier.fast().verify(List.of(signed))[0]);
        // The peers take as long to reject a well-formed signature as to accept it, so one figure serves every mix.
        benchmark.addSingly("Bouncy Castle",
                signed -> () -> Ed25519.verify(signed.signature(), 0, signed.publicKey(), 0,
                        signed.message(), 0, signed.message().length));
        for (NativePeer peer : NativePeer.values()) {
            if (peer.isInstalled()) {
                benchmark.addSingly(peer.label(),
                        signed -> peer.verification("ED25519", signed.publicKey(), signed.message(),
                                signed.signature()));
            }
        }
        benchmark.rounds.run(args);
    }

    private void addSingly(String name, Function<Ed25519Message, BooleanSupplier> verification) {
        rounds.add(name, valid.stream().limit(SINGLY).map(verification).toList());
    }

    /** Bad signatures stand at random places. Each is well formed but for another message, so only the equation can tell. */
    private void addBatches(String name, Ed25519Rules rules, int percentBad) {
        boolean[] expected = Rounds.validBut(percentBad, SIGNATURES, random);
        List<Ed25519Message> signatures = IntStream.range(0, SIGNATURES).mapToObj(i -> new Ed25519Message(rules,
                valid.get(i).publicKey(), expected[i] ? valid.get(i).message() : draw().toArray(),
                valid.get(i).signature())).toList();
        rounds.add(name, signatures, BATCH, Ed25519Verifier.vectors()::verify, expected);
    }

    private Ed25519Message sign() {
        var key = new Ed25519Key(draw());
        Bytes message = draw();
        return new Ed25519Message(Ed25519Rules.COFACTORED, key.publicKey().toArray(), message.toArray(),
                key.sign(message).toArray());
    }

    private Bytes draw() {
        byte[] bytes = new byte[Ed25519Key.SECRET_BYTES];
        random.nextBytes(bytes);
        return Bytes.wrap(bytes);
    }
}
