package dev.sluice.bench;

import dev.sluice.chain.Chains;
import dev.sluice.chain.ckb.Ckb;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Rounds;
import dev.sluice.crypto.ed25519.Ed25519Verifier;
import dev.sluice.crypto.secp256k1.OperationVerifier;
import dev.sluice.crypto.secp256k1.RecordedCalls;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import dev.sluice.testing.Cases;
import dev.sluice.validation.BatchValidator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times each chain's public transactions on one thread: validated whole, and as nothing but their libsecp256k1 calls. */
public final class Secp256k1ChainsBenchmark {
    private static final int BATCH = 256;
    /** Enough for every transaction of the largest set. A smaller one goes round again; nothing is cached. */
    private static final int TRANSACTIONS = 10 * BATCH;

    private final String chain;
    private final Validator oneByOne = validator(OperationVerifier.oneByOne(Secp256k1.fast()));

    private Secp256k1ChainsBenchmark(String chain) {
        this.chain = chain;
    }

    public static void main(String[] args) throws IOException {
        var rounds = new Rounds();
        for (String chain : args) {
            if (Files.exists(cases(chain))) {
                new Secp256k1ChainsBenchmark(chain).addTo(rounds);
            }
        }
        rounds.run(args);
    }

    static Path cases(String chain) {
        return Path.of("..", "shared", "cases", chain);
    }

    private void addTo(Rounds rounds) throws IOException {
        List<Submission> set = new ArrayList<>(acceptedPublicCases().stream().filter(this::isAllSecp256k1).toList());
        Collections.shuffle(set, new Random(1));
        List<List<Submission>> batches = IntStream.range(0, TRANSACTIONS).mapToObj(index -> set.get(index % set.size()))
                .gather(Gatherers.windowFixed(BATCH))
                .toList();
        var calls = new RecordedCalls();
        validateAll(validator(OperationVerifier.oneByOne(calls)), batches);
        Validator onVectors = validator(OperationVerifier.vectors());
        rounds.add(chain + " on vectors", TRANSACTIONS, () -> validateAll(onVectors, batches));
        rounds.add(chain + " one by one", TRANSACTIONS, () -> validateAll(oneByOne, batches));
        rounds.add(chain + " bare", TRANSACTIONS, calls::replay);
    }

    private static void validateAll(Validator validator, List<List<Submission>> batches) {
        for (List<Submission> batch : batches) {
            for (Verdict verdict : validator.validate(batch)) {
                if (!verdict.isAccepted()) {
                    throw new IllegalStateException("a valid transaction was rejected: " + verdict);
                }
            }
        }
    }

    private List<Submission> acceptedPublicCases() throws IOException {
        try (Stream<Path> files = Files.list(cases(chain))) {
            return files.filter(file -> file.getFileName().toString().startsWith("public-"))
                    .sorted()
                    .flatMap(file -> Cases.in(file).stream())
                    .filter(each -> each.expect().accepted())
                    .map(Cases.Case::submission)
                    .toList();
        }
    }

    /** Leaves out CKB's quantum-resistant and JoyID locks. */
    private boolean isAllSecp256k1(Submission submission) {
        return !chain.equals(Ckb.NAME) || oneByOne.validate(submission).locks().stream()
                .flatMap(lock -> lock.keys().stream())
                .allMatch(key -> key.scheme().startsWith("secp256k1"));
    }

    private static Validator validator(OperationVerifier secp256k1) {
        return new BatchValidator(Chains.ALL, Chains.policy(Map.of()),
                new Crypto(SlhDsaVerifier.reference(), secp256k1, Ed25519Verifier.reference()),
                1);
    }
}
