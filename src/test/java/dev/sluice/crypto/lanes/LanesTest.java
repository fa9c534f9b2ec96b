package dev.sluice.crypto.lanes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Random;
import org.bouncycastle.crypto.digests.SHAKEDigest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each lane hashes a different message of several blocks, often enough for the kernels to be compiled on the way. */
class LanesTest {
    private static final int REPEATS = 1000;
    private static final int BLOCKS = 3;

    private final Random random = new Random(180);

    @Test
    void sha256MatchesTheJdk() throws NoSuchAlgorithmException {
        int lanes = Sha256Lanes.LANES;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            byte[][] messages = messages(lanes, 64, 9);
            int[] state = Sha256Lanes.initialState();
            int[] block = Sha256Lanes.newBlock();
            ByteBuffer[] padded = Arrays.stream(messages).map(m -> padSha2(m, 64)).toArray(ByteBuffer[]::new);
            while (padded[0].hasRemaining()) {
                for (int i = 0; i < Sha256Lanes.BLOCK_WORDS * lanes; i++) {
                    block[i] = padded[i % lanes].getInt();
                }
                Sha256Lanes.compress(state, block, state);
            }
            for (int lane = 0; lane < lanes; lane++) {
                ByteBuffer digest = ByteBuffer.allocate(32);
                for (int i = lane; i < state.length; i += lanes) {
                    digest.putInt(state[i]);
                }
                assertThat(digest.array()).isEqualTo(MessageDigest.getInstance("SHA-256").digest(messages[lane]));
            }
        }
    }

    @Test
    void sha512MatchesTheJdk() throws NoSuchAlgorithmException {
        int lanes = Sha512Lanes.LANES;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            byte[][] messages = messages(lanes, 128, 17);
            long[] state = Sha512Lanes.initialState();
            long[] block = Sha512Lanes.newBlock();
            ByteBuffer[] padded = Arrays.stream(messages).map(m -> padSha2(m, 128)).toArray(ByteBuffer[]::new);
            while (padded[0].hasRemaining()) {
                for (int i = 0; i < Sha512Lanes.BLOCK_WORDS * lanes; i++) {
                    block[i] = padded[i % lanes].getLong();
                }
                Sha512Lanes.compress(state, block, state);
            }
            for (int lane = 0; lane < lanes; lane++) {
                ByteBuffer digest = ByteBuffer.allocate(64);
                for (int i = lane; i < state.length; i += lanes) {
                    digest.putLong(state[i]);
                }
                assertThat(digest.array()).isEqualTo(MessageDigest.getInstance("SHA-512").digest(messages[lane]));
            }
        }
    }

    @Test
    void keccakMatchesBouncyCastlesShake256() {
        int lanes = KeccakLanes.LANES;
        int rate = 136;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            byte[][] messages = messages(lanes, rate, 1);
            long[] state = new long[KeccakLanes.STATE_WORDS * lanes];
            ByteBuffer[] padded = Arrays.stream(messages).map(m -> padShake(m, rate)).toArray(ByteBuffer[]::new);
            while (padded[0].hasRemaining()) {
                for (int i = 0; i < rate / Long.BYTES * lanes; i++) {
                    state[i] ^= padded[i % lanes].getLong();
                }
                KeccakLanes.permute(state, state);
            }
            for (int lane = 0; lane < lanes; lane++) {
                ByteBuffer output = ByteBuffer.allocate(rate).order(ByteOrder.LITTLE_ENDIAN);
                for (int i = lane; output.hasRemaining(); i += lanes) {
                    output.putLong(state[i]);
                }
                var shake = new SHAKEDigest(256);
                byte[] expected = new byte[rate];
                shake.update(messages[lane], 0, messages[lane].length);
                shake.doFinal(expected, 0, rate);
                assertThat(output.array()).isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"KeccakLanes, GenerateKeccakLanes", "FieldLanes, GenerateFields", "Secp256k1Field, GenerateFields"})
    @Tag("slow")
    void unrolledCodeIsWhatItsGeneratorWrites(String name, String tool, @TempDir Path root)
            throws IOException, InterruptedException {
        Path source = Path.of("src/main/java/dev/sluice/crypto/lanes/" + name + ".java");
        Files.createDirectories(root.resolve(source).getParent());
        Process generator = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                Path.of("tools/" + tool + ".java").toAbsolutePath().toString())
                .directory(root.toFile()).redirectErrorStream(true).start();
        String output = new String(generator.getInputStream().readAllBytes(), UTF_8);
        assertThat(generator.waitFor()).as(output).isZero();
        assertThat(source).hasSameTextualContentAs(root.resolve(source));
    }

    /** Messages that all end in the last block, and leave room there for the padding. */
    private byte[][] messages(int lanes, int blockBytes, int leastPadding) {
        byte[][] messages = new byte[lanes][];
        for (int lane = 0; lane < lanes; lane++) {
            messages[lane] = new byte[(BLOCKS - 1) * blockBytes + random.nextInt(blockBytes - leastPadding + 1)];
            random.nextBytes(messages[lane]);
        }
        return messages;
    }

    private static ByteBuffer padSha2(byte[] message, int blockBytes) {
        return ByteBuffer.allocate(BLOCKS * blockBytes).put(message).put((byte) 0x80)
                .putInt(BLOCKS * blockBytes - Integer.BYTES, 8 * message.length).rewind();
    }

    private static ByteBuffer padShake(byte[] message, int rate) {
        byte[] padded = Arrays.copyOf(message, BLOCKS * rate);
        padded[message.length] = 0x1f;
        padded[padded.length - 1] |= (byte) 0x80;
        return ByteBuffer.wrap(padded).order(ByteOrder.LITTLE_ENDIAN);
    }
}
