package dev.sluice.releases;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.core.Bytes;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.codec.OutputFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one release wrote, as {@link WriteFixtures} left it. */
record Release(Path folder) {
    static final Path ALL = Path.of("src/test/resources/releases");

    /** A record of a topic. */
    @SuppressWarnings("ArrayRecordComponent") // Jackson writes them as base64, and no two are compared.
    record Stored(String topic, int partition, long offset, long timestamp, byte[] key, Map<String, String> headers,
            byte[] value) {
        RawRecord raw() {
            return new RawRecord(new Source(topic, partition, offset), timestamp, null,
                    headers.entrySet().stream()
                            .map(each -> new RawRecord.Header(each.getKey(),
                                    Bytes.wrap(each.getValue().getBytes(UTF_8))))
                            .toList(),
                    Bytes.wrap(value));
        }
    }

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    static List<Release> withGateway() throws IOException {
        return all().stream().filter(release -> Files.exists(release.gatewayFolder())).toList();
    }

    Path records() {
        return folder.resolve("records.jsonl");
    }

    Path schemas() {
        return folder.resolve("schemas");
    }

    Path archive() {
        return folder.resolve("archive");
    }

    Path dataFolder() {
        return folder.resolve("data-folder.zip");
    }

    Path gatewayFolder() {
        return folder.resolve("gateway-folder.zip");
    }

    PublishedVerdict acceptedByGateway(String id) throws IOException {
        return topic("gateway.accepted").stream().map(each -> OutputFormat.readVerdict(each.value()))
                .filter(each -> id.equals(each.verdict().labels().id())).findFirst().orElseThrow();
    }

    /** Without the deletions. */
    List<Stored> topic(String name) throws IOException {
        try (var lines = new ObjectMapper().readerFor(Stored.class).<Stored>readValues(records().toFile())) {
            return lines.readAll().stream().filter(each -> each.topic().equals(name) && each.value() != null).toList();
        }
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
