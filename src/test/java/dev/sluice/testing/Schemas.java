package dev.sluice.testing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** Folders of Avro schemas, which may refer to one another. */
public final class Schemas {
    private Schemas() {}

    /** Each file's schema, by the file's name. */
    public static SortedMap<String, Schema> in(Path folder) throws IOException {
        var parser = new Schema.Parser();
        SortedMap<String, Schema> schemas = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            // The archive's refers to others, and comes last so.
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                schemas.put(file.getFileName().toString(), parser.parse(file.toFile()));
            }
        }
        return schemas;
    }
}
