package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Sluice;
import dev.sluice.core.Bytes;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What reading one file gave. */
record Reading(List<FileEntry> entries, List<String> warnings) {
    private static final Validator VALIDATOR = Sluice.validator(Map.of("crypto", "reference", "threads", "1"));

    static Reading of(String text, @Nullable String chain) {
        return of(text.getBytes(UTF_8), chain);
    }

    static Reading of(byte[] file, @Nullable String chain) {
        var reading = new Reading(new ArrayList<>(), new ArrayList<>());
        try {
            new SubmissionFiles(TransactionImporter.of(chain, null), new Parents(), SubmissionFiles.ArchiveSource.NONE,
                    reading.warnings::add).read(List.of("-"), new ByteArrayInputStream(file), reading.entries::addAll);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return reading;
    }

    /** Joins bytes, and texts as ISO 8859-1. */
    static byte[] join(Object... parts) {
        var joined = new ByteArrayOutputStream();
        for (Object part : parts) {
            joined.writeBytes(switch (part) {
                case Bytes bytes -> bytes.toArray();
                case byte[] array -> array;
                default -> part.toString().getBytes(ISO_8859_1);
            });
        }
        return joined.toByteArray();
    }

    List<Received> received() {
        return entries.stream().map(FileEntry::read).toList();
    }

    /** Each entry's transaction in hex, or the message of its fault. */
    List<String> contents() {
        return received().stream().map(each -> switch (each) {
            case Submission submission -> submission.tx().toHex();
            case Unreadable unreadable -> unreadable.rejection().message();
        }).toList();
    }

    List<Verdict> verdicts() {
        return entries.stream().map(entry -> entry.withAdvice(VALIDATOR.validate(List.of(entry.read())).getFirst()))
                .toList();
    }

    List<String> results() {
        return verdicts().stream().map(each -> each.rejection() == null ? "accepted" : each.rejection().reason().name())
                .toList();
    }
}
