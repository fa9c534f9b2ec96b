package dev.sluice.chain.generic.rules;

import static dev.sluice.chain.generic.rules.Fixtures.ANN;
import static dev.sluice.chain.generic.rules.Fixtures.BOB;
import static dev.sluice.chain.generic.rules.Fixtures.CAT;
import static dev.sluice.chain.generic.rules.Fixtures.DAN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Input.Signature;
import dev.sluice.chain.generic.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Submission;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.diagnosis.Repair;
import dev.sluice.generic.Key;
import dev.sluice.generic.KeySet;
import dev.sluice.generic.Lock;
import dev.sluice.generic.Signer;
import dev.sluice.generic.TransactionBuilder;
import dev.sluice.testing.Advice;
import dev.sluice.testing.Validators;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenericRepairTest {
    private static final List<Key> KEYS = Fixtures.keys(ANN, BOB, CAT, DAN);
    private static final BigInteger ORDER = new BigInteger(
            "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141", 16);

    @ParameterizedTest
    @ValueSource(strings = {"exact", "tolerant", "slots"})
    void repairsExactlyWhenTheRequiredKeysAndEnoughOthersHaveSigned(String kind) {
        var random = new Random(16);
        int repaired = 0;
        for (int round = 0; round < 40; round++) {
            int threshold = 1 + random.nextInt(4);
            int required = kind.equals("slots") ? 0 : random.nextInt(Math.min(threshold, 2) + 1);
            Lock lock = switch (kind) {
                case "exact" -> Lock.keySet(KeySet.exact(required, threshold, KEYS));
                case "tolerant" -> Lock.keySet(KeySet.tolerant(required, threshold, KEYS));
                default -> Lock.checkMultiSig(threshold, KEYS, List.of(0, 1, 2, 3));
            };
            Submission allSigned = Fixtures.spend(lock, ANN, BOB, CAT, DAN);
            List<Integer> good = IntStream.range(0, 4).filter(_ -> random.nextInt(4) > 0).boxed().toList();
            Submission sent = Fixtures.withSlots(allSigned, slots -> {
                for (int key = 0; key < 4; key++) {
                    Signature signature = slots.get(key).orElseThrow();
                    Signature forged = new Signature(signature.key(), Fixtures.filled(7, 64));
                    slots.set(key, Optional.of(good.contains(key) ? signature : forged));
                    if (random.nextBoolean()) {
                        slots.add(random.nextBoolean() ? slots.get(key) : Optional.of(forged));
                    }
                }
                Collections.shuffle(slots, random);
            });

            if (good.size() < threshold || IntStream.range(0, required).anyMatch(key -> !good.contains(key))) {
                assertThat(Advice.needs(sent)).isNotEmpty().allMatch(need -> need.startsWith("input 0 needs "));
            } else {
                repaired++;
                Repair.Accepted repair = Advice.repaired(sent);
                // The id covers all but the signatures.
                assertThat(repair.verdict().txId()).isEqualTo(Validators.verdict(allSigned).txId());
                assertThat(repair.previousTxId()).isNull();
            }
        }
        assertThat(repaired).isBetween(8, 36);
    }

    @Test
    void namesAMissingRequiredKeyAndNoOther() {
        Submission sent = Fixtures.spend(Lock.keySet(KeySet.exact(1, 2, KEYS)), BOB, CAT, DAN);

        assertThat(Advice.needs(sent)).singleElement().asString()
                .startsWith("input 0 needs a signature by the required key 0 (");
    }

    @Test
    void marksAndLowersAHighS() {
        Lock lock = Lock.keySet(KeySet.exact(0, 2, KEYS));
        Submission sent = Fixtures.spend(lock, ANN, Fixtures.altered(BOB, signature -> {
            byte[] bytes = signature.toArray();
            BigIntegers.asUnsignedByteArray(ORDER.subtract(new BigInteger(1, bytes, 32, 32)), bytes, 32, 32);
            return Bytes.wrap(bytes);
        }));

        assertThat(Validators.verdict(sent).locks().getFirst().keys().get(1).status()).isEqualTo(KeyStatus.INVALID);
        assertThat(Advice.repaired(sent).submission()).isEqualTo(Fixtures.spend(lock, ANN, BOB));
    }

    @Test
    void namesEachMistake() {
        Lock lock = Fixtures.to(ANN);
        Submission good = Fixtures.spend(lock, ANN);
        Bytes id = Bytes.fromHex(Validators.verdict(good).txId());
        Submission forTestnet = TransactionBuilder.on("testnet").spend(Fixtures.coin(0, lock), ANN).pay(90, lock)
                .sign();
        Submission twoInputs = Fixtures.tx().spend(Fixtures.coin(0, lock), ANN).spend(Fixtures.coin(1, lock), ANN)
                .pay(90, lock).sign();

        assertThat(Advice.cause(Fixtures.spend(lock, Fixtures.altered(ANN, _ -> ANN.sign(id)))))
                .isEqualTo("signed-txid");
        assertThat(Advice.cause(Fixtures.spend(lock, hashingAgain(ANN)))).isEqualTo("hashed-again");
        assertThat(Advice.cause(Fixtures.with(good,
                Fixtures.edited(forTestnet, tx -> new Transaction("acme", tx.inputs(), tx.outputs())).tx(),
                forTestnet.spent()))).isEqualTo("other-network");
        assertThat(Advice.cause(Fixtures.withFirstInput(twoInputs,
                input -> input.withSignatures(Decoder.transaction(twoInputs.tx()).inputs().getLast().signatures()))))
                .isEqualTo("other-input");
        assertThat(Advice.cause(Fixtures.spend(lock, Fixtures.forging(ANN)))).isNull();
    }

    private static Signer hashingAgain(Signer signer) {
        return new Signer() {
            @Override
            public Key key() {
                return signer.key();
            }

            @Override
            public Bytes sign(Bytes message) {
                return signer.sign(Bytes.wrap(message.read(Hashes::sha256)));
            }
        };
    }
}
