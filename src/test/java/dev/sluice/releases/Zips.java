package dev.sluice.releases;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Folders as zip files. */
final class Zips {
    private Zips() {}

    static void pack(Path folder, Path file) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("create", "true"))) {
            copy(folder, zip.getPath("/"));
        }
    }

    static void unpack(Path file, Path folder) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            copy(zip.getPath("/"), folder);
        }
    }

    /** Across file systems too. */
    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.toList()) {
                Path target = to.resolve(from.relativize(path).toString());
                if (Files.isDirectory(path)) {
                    Files.createDirectories(target);
                } else {
                    Files.copy(path, target);
                }
            }
        }
    }
}
