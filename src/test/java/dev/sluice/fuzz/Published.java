package dev.sluice.fuzz;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.record.Conflict;
import dev.sluice.record.Forwarding;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Source;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.json.ForwardingJson;
import dev.sluice.spi.Claims;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Verdicts and conflicts, read back from topics that others can write to. */
final class Published {
    private static final Instant TIME = Instant.ofEpochMilli(1_700_000_000_123L);

    private Published() {}

    static Stream<byte[]> verdictSeeds() {
        return Seeds.examples()
                .map(each -> new PublishedVerdict(Oracle.DEFAULT.judge(each), new Source("sluice.raw", 2, 41), TIME,
                        TIME,
                        Bytes.fromHex("0a0b")))
                .flatMap(answer -> Stream.of(OutputFormat.values()).map(format -> format.write(answer)));
    }

    static void checkVerdict(byte[] input) {
        check(input, OutputFormat::readVerdict, OutputFormat::write);
    }

    static Stream<byte[]> conflictSeeds() {
        return Stream.of(Claims.Kind.values())
                .map(kind -> new Conflict("bsv", "mainnet", new Conflict.Side("0a", TIME),
                        new Conflict.Side("0b", TIME), new Claims(kind, List.of("0c:0", "0c:1")), 2))
                .flatMap(conflict -> Stream.of(OutputFormat.values()).map(format -> format.write(conflict)));
    }

    static void checkConflict(byte[] input) {
        check(input, OutputFormat::readConflict, OutputFormat::write);
    }

    static Stream<byte[]> forwardingSeeds() {
        var labels = new Labels("id", "bsv", "mainnet", "relay");
        return Stream.of(new Forwarding(labels, "0a", "refused", "-26", "dust", TIME),
                new Forwarding(labels, "0a", "taken", null, null, TIME)).map(ForwardingJson::write);
    }

    static void checkForwarding(byte[] input) {
        check(input, ForwardingJson::read, (_, forwarding) -> ForwardingJson.write(forwarding));
    }

    /** What is read must survive JSON, as {@code tail} prints it. */
    private static <T> void check(byte[] input, Function<byte[], T> read, BiFunction<OutputFormat, T, byte[]> write) {
        T value;
        try {
            value = read.apply(input);
        } catch (IllegalArgumentException _) {
            return;
        }
        Oracle.requireEqual(read.apply(write.apply(OutputFormat.JSON, value)), value, "read again");
    }
}
