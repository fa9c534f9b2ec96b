package dev.sluice.releases;
import com.fasterxml.jackson.databind.ObjectMapper;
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
            byte[] value) {}

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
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
