package dev.sluice.bench.cold;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.generic.Coin;
import dev.sluice.generic.Lock;
import dev.sluice.generic.Signer;
import dev.sluice.generic.TransactionBuilder;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Cases;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Files of valid transactions, kept under target/. Signing is slow, so transactions repeat. Nothing caches a verdict,
 * so each copy is verified.
 */
final class Inputs {
    static final Path PUBLIC_BITCOIN = Path.of("..", "shared", "cases", "bitcoin");

    private static final Path FOLDER = Path.of("target", "benchmark-input", "cold");
    private static final int SLH_DSA_SIGNERS = 8;
    private static final int GENERATED = 2_000;

    private Inputs() {}

    static Path slhDsa(int count) throws Exception {
        return file("slh-dsa", count,
                () -> lines(IntStream.range(0, SLH_DSA_SIGNERS).parallel().mapToObj(Inputs::slhDsaPayment)));
    }

    static Path publicBitcoin(int count) throws Exception {
        return file("public-bitcoin", count, () -> {
            try (Stream<Path> files = Files.list(PUBLIC_BITCOIN)) {
                List<String> lines = new ArrayList<>(lines(files
                        .filter(file -> file.getFileName().toString().startsWith("public-")).sorted()
                        .flatMap(file -> Cases.in(file).stream()).filter(each -> each.expect().accepted())
                        .map(Cases.Case::submission)));
                Collections.shuffle(lines, new Random(1));
                return lines;
            }
        });
    }

    /** What that build's {@code generate} prints for the chain, or for all chains if the name is empty. */
    static Path generated(Build build, String chain, int count) throws Exception {
        return file("generated-" + chain + "-" + Integer.toHexString(build.launcher().hashCode()), count, () -> {
            Path output = FOLDER.resolve("generated");
            List<String> arguments = new ArrayList<>(
                    List.of("generate", "--fault-rate=0", "--count=" + Math.min(count, GENERATED)));
            if (!chain.isEmpty()) {
                arguments.add("--chain=" + chain);
            }
            build.run(Redirect.to(output.toFile()), arguments.toArray(String[]::new));
            return Files.readAllLines(output);
        });
    }

    private static Submission slhDsaPayment(int number) {
        byte[] seed = Hashes.sha256(new byte[]{(byte) number});
        Signer signer = Signer.of(Scheme.SLH_DSA_SHA2_128S.label(), Bytes.wrap(Arrays.copyOf(seed, 48)));
        Lock lock = Lock.checkSig(signer.key(), 0);
        return TransactionBuilder.on("mainnet").spend(new Coin(Bytes.wrap(seed), 0, 100, lock), signer).pay(90, lock)
                .sign();
    }

    private static List<String> lines(Stream<Submission> submissions) {
        return submissions.map(each -> new String(SubmissionJson.write(each), UTF_8)).toList();
    }

    private static Path file(String name, int count, Callable<List<String>> distinct) throws Exception {
        Path file = Files.createDirectories(FOLDER).resolve(name + "-" + count + ".jsonl");
        if (Files.notExists(file)) {
            List<String> lines = distinct.call();
            Path partial = Files.write(FOLDER.resolve("partial"),
                    IntStream.range(0, count).mapToObj(i -> lines.get(i % lines.size())).toList());
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        }
        return file;
    }
}
