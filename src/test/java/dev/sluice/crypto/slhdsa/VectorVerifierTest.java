package dev.sluice.crypto.slhdsa;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.crypto.slhdsa.Samples.Part;
import dev.sluice.testing.Outside;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class VectorVerifierTest {
    private final SlhDsaVerifier vectors = SlhDsaVerifier.vectors();
    private final SlhDsaVerifier reference = SlhDsaVerifier.reference();
    private final Random random = new Random(205);

    @Test
    void bothVerifiersMatchThePublicVectors() throws IOException {
        List<String> lines = Outside.lines(Outside.shared("vectors/public-slh-dsa.jsonl.gz"));
        List<SignedMessage> batch = new ArrayList<>();
        boolean[] expected = new boolean[lines.size()];
        var mapper = new ObjectMapper();
        for (String line : lines) {
            JsonNode json = mapper.readTree(line);
            ParameterSet set = Arrays.stream(ParameterSet.values())
                    .filter(candidate -> candidate.label().equals(json.get("set").asText())).findAny().orElseThrow();
            expected[batch.size()] = json.get("valid").asBoolean();
            batch.add(new SignedMessage(set, hex(json, "pk"), hex(json, "context"), hex(json, "message"),
                    hex(json, "signature")));
        }
        assertThat(expected).contains(true, false);
        assertThat(reference.verify(batch)).isEqualTo(expected);
        assertThat(vectors.verify(batch)).isEqualTo(expected);
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithTheReferenceOnABitFlippedAnywhere(ParameterSet set) {
        List<SignedMessage> valid = Samples.VALID.stream().filter(signed -> signed.set() == set).toList();
        List<SignedMessage> batch = Samples.halfDamaged(valid, 48, random);
        assertThat(vectors.verify(batch)).contains(true, false)
                .isEqualTo(reference.verify(batch))
                .isEqualTo(Samples.expected(batch, valid));
    }

    @Test
    void readsEveryHashValueOfASignature() {
        for (HashFamily family : HashFamily.values()) {
            SignedMessage valid = SelfTest.samples(family).getFirst();
            List<SignedMessage> batch = new ArrayList<>();
            for (int at = 0; at < valid.signature().length; at += valid.set().n) {
                byte[] signature = valid.signature().clone();
                signature[at + random.nextInt(valid.set().n)] ^= (byte) (1 << random.nextInt(8));
                batch.add(Samples.with(valid, Part.SIGNATURE, signature));
            }
            assertThat(vectors.verify(batch)).containsOnly(false);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SHA2_128F", "SHA2_192F", "SHAKE_128F"})
    void keepsTheKeysOfOneBatchApart(ParameterSet set) {
        List<SignedMessage> valid = IntStream.of(0, 1, 255)
                .mapToObj(length -> Signer.sign(set, random, new byte[length], new byte[length])).toList();
        List<SignedMessage> batch = random.ints(37, 0, valid.size()).mapToObj(valid::get).toList();
        assertThat(vectors.verify(batch)).containsOnly(true);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 17, 100, 1000})
    void batchSizeAndCompositionNeverChangeAResult(int size) {
        List<SignedMessage> all = Samples.halfDamaged(Samples.VALID, Math.clamp(size, 8, 35), random);
        if (size > 3) {
            Collections.shuffle(all, random);
        }
        for (int from = 0; from < all.size(); from += size) {
            List<SignedMessage> batch = all.subList(from, Math.min(from + size, all.size()));
            assertThat(vectors.verify(batch)).isEqualTo(Samples.expected(batch, Samples.VALID));
        }
    }

    @Test
    void servesManyThreadsAtOnce() {
        List<SignedMessage> batch = Samples.halfDamaged(Samples.VALID, 4, random);
        try (ExecutorService pool = Executors.newFixedThreadPool(4)) {
            var results = Stream.generate(() -> CompletableFuture.supplyAsync(() -> vectors.verify(batch), pool))
                    .limit(8).toList();
            assertThat(results).allSatisfy(
                    result -> assertThat(result.join()).isEqualTo(Samples.expected(batch, Samples.VALID)));
        }
    }

    @Test
    void aWrongLengthIsFalseAndSparesItsNeighbours() {
        SignedMessage valid = Samples.VALID.getFirst();
        List<SignedMessage> batch = new ArrayList<>(List.of(valid, Samples.with(valid, Part.CONTEXT, new byte[256])));
        for (Part part : List.of(Part.KEY, Part.SIGNATURE)) {
            byte[] whole = Samples.bytesOf(valid, part);
            for (int length : new int[]{0, whole.length - 1, whole.length + 1}) {
                batch.add(Samples.with(valid, part, Arrays.copyOf(whole, length)));
            }
        }
        assertThat(vectors.verify(batch)).isEqualTo(reference.verify(batch))
                .containsExactly(true, false, false, false, false, false, false, false);
    }

    @Test
    void anEmptyBatchHasNoResults() {
        assertThat(vectors.verify(List.of())).isEmpty();
    }

    private static byte[] hex(JsonNode json, String field) {
        return HexFormat.of().parseHex(json.get(field).asText());
    }
}
