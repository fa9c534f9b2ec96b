package dev.sluice.chain.generic.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.generic.Generic;
import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Encoder;
import dev.sluice.chain.generic.wire.Input;
import dev.sluice.chain.generic.wire.Input.Signature;
import dev.sluice.chain.generic.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.generic.Coin;
import dev.sluice.generic.Key;
import dev.sluice.generic.KeySet;
import dev.sluice.generic.Lock;
import dev.sluice.generic.Signer;
import dev.sluice.generic.TransactionBuilder;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Four signers, and short ways to spend with them and to tamper with the result. */
final class Fixtures {
    static final Signer ANN = Signer.of("Ed25519", filled(1, 32));
    static final Signer BOB = Signer.of("secp256k1-ECDSA", filled(2, 32));
    static final Signer CAT = Signer.of("secp256k1-Schnorr", filled(3, 32));
    static final Signer DAN = Signer.of("Ed25519", filled(4, 32));

    private Fixtures() {}

    /** Read as the product reads them, since one is in the readable form. */
    static List<Submission> examples() {
        try {
            return Files.readAllLines(Path.of("examples", "generic.jsonl")).stream()
                    .map(line -> (Submission) json(line)).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Received json(String text) {
        return SubmissionJson.read(Bytes.wrap(text.getBytes(StandardCharsets.UTF_8)), Labels.NONE);
    }

    static Bytes filled(int value, int length) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) value);
        return Bytes.wrap(bytes);
    }

    static List<Key> keys(Signer... signers) {
        return Stream.of(signers).map(Signer::key).toList();
    }

    static Lock to(Signer signer) {
        return Lock.checkSig(signer.key(), 0);
    }

    static KeySet only(Signer signer) {
        return KeySet.exact(0, 1, keys(signer));
    }

    static Coin coin(int index, Lock lock) {
        return new Coin(filled(0x11, 32), index, 100, lock);
    }

    static TransactionBuilder tx() {
        return TransactionBuilder.on("acme");
    }

    static Submission spend(Lock lock, Signer... signers) {
        return tx().spend(coin(0, lock), signers).pay(90, to(DAN)).sign();
    }

    static Submission with(Submission original, Bytes tx, List<SpentOutput> spent) {
        return new Submission(null, Generic.NAME, original.network(), tx, spent, null);
    }

    static Submission edited(Submission original, UnaryOperator<Transaction> edit) {
        return with(original, Encoder.encode(edit.apply(Decoder.transaction(original.tx()))), original.spent());
    }

    static Submission withFirstInput(Submission original, UnaryOperator<Input> edit) {
        return edited(original, tx -> tx.withInputs(
                Stream.concat(Stream.of(edit.apply(tx.inputs().getFirst())), tx.inputs().stream().skip(1)).toList()));
    }

    static Submission withSlots(Submission original, Consumer<List<Optional<Signature>>> edit) {
        return withFirstInput(original, input -> {
            List<Optional<Signature>> slots = new ArrayList<>(input.signatures());
            edit.accept(slots);
            return input.withSignatures(slots);
        });
    }

    static Signer altered(Signer signer, UnaryOperator<Bytes> change) {
        return new Signer() {
            @Override
            public Key key() {
                return signer.key();
            }

            @Override
            public Bytes sign(Bytes message) {
                return change.apply(signer.sign(message));
            }
        };
    }

    static Signer forging(Signer signer) {
        return altered(signer, _ -> signer.sign(filled(0, 32)));
    }

    static void accepted(Submission submission) {
        assertThat(Validators.verdict(submission).rejection()).isNull();
    }

    static void rejected(Submission submission, Reason reason) {
        Verdict verdict = Validators.verdict(submission);
        assertThat(Validators.reason(verdict)).as("%s", verdict.rejection()).isEqualTo(reason);
    }
}
