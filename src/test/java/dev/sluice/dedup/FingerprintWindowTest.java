package dev.sluice.dedup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.core.Bytes;
import dev.sluice.validation.Fingerprint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FingerprintWindowTest {
    private static final Duration WINDOW = Duration.ofSeconds(10);
    private static final byte[] VALUE = {1};

    private final TreeMap<Long, byte[]> store = new TreeMap<>();

    private FingerprintWindow open(Duration length, long memory) {
        var window = new FingerprintWindow(1, new FingerprintWindow.Bounds(length, memory),
                (number, page) -> store.compute(number, (_, _) -> page));
        store.forEach(window::restore);
        return window;
    }

    private static Fingerprint key(int number) {
        return Fingerprint.ofClaim("chain", "network", String.valueOf(number));
    }

    @Test
    @Tag("slow")
    void agreesWithAPlainListThroughGrowthExpiryAndRestarts() {
        record Added(int key, byte value, long time) {}
        var random = new Random(5);
        List<Added> model = new ArrayList<>();
        FingerprintWindow window = open(WINDOW, Long.MAX_VALUE);
        long now = 0;
        for (int batch = 0; batch < 600; batch++) {
            now += random.nextInt(batch % 100 == 0 ? 15_000 : 500);
            long time = now;
            model.removeIf(added -> time - added.time() >= WINDOW.toMillis());
            for (int i = random.nextInt(200); i > 0; i--) {
                int key = random.nextInt(3_000);
                List<FingerprintWindow.Entry> expected = model.reversed().stream().filter(added -> added.key() == key)
                        .limit(2)
                        .map(added -> new FingerprintWindow.Entry(added.time(), Bytes.wrap(new byte[]{added.value()})))
                        .toList();
                assertThat(window.find(key(key), now, 2)).isEqualTo(expected);
                assertThat(window.holds(key(key), now)).isEqualTo(!expected.isEmpty());
                model.add(new Added(key, (byte) i, now));
                window.add(key(key), new byte[]{(byte) i}, now);
            }
            assertThat(window.save(now)).isEmpty();
            if (random.nextInt(150) == 0) {
                window = open(WINDOW, Long.MAX_VALUE);
            }
        }
    }

    @Test
    void pastItsMemoryItForgetsTheOldestAndSaysHowOldThatWas() {
        FingerprintWindow window = open(WINDOW, 10 * 241);
        Optional<Duration> early = Optional.empty();
        for (int number = 0; number < 5_000; number++) {
            window.add(key(number), VALUE, number);
            early = window.save(number);
        }

        assertThat(early).contains(Duration.ofMillis(10));
        assertThat(store).hasSize(10);
        assertThat(IntStream.range(0, 5_000).filter(number -> window.holds(key(number), 5_000)))
                .containsExactlyElementsOf(IntStream.range(4_990, 5_000).boxed().toList());
    }

    @Test
    void whatAClockFarAheadWroteDoesNotStay() {
        FingerprintWindow window = open(WINDOW, Long.MAX_VALUE);
        window.add(key(1), VALUE, 1_000_000);
        window.save(1_000_000);
        window.save(0);

        assertThat(store).isEmpty();
    }

    @Test
    void noWindowStoresNothing() {
        FingerprintWindow window = open(Duration.ZERO, Long.MAX_VALUE);
        window.add(key(1), VALUE, 0);
        window.save(0);

        assertThat(window.holds(key(1), 0)).isFalse();
        assertThat(store).isEmpty();
    }

    @Test
    void aPageOfAnotherFormatIsRefused() {
        store.put(7L, Bytes.fromHex("020000000000000000").toArray());

        assertThatThrownBy(() -> open(WINDOW, 1)).hasMessageContaining("page 7").hasMessageContaining("later release");
    }
}
