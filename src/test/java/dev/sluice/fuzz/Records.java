package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.generic.tx.Decoder;
import dev.sluice.chain.generic.tx.ToJson;
import dev.sluice.core.Labels;
import dev.sluice.core.Submission;
import dev.sluice.format.RawValues;
import dev.sluice.format.SubmissionAvro;
import dev.sluice.format.SubmissionJson;
import dev.sluice.format.files.Entry;
import dev.sluice.format.files.SubmissionFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Submissions as they arrive: on the raw topic, where the parts are the value and its chain header, and in files. */
final class Records {
    private static final String SMALL = """
            {"id":"\\u00e9\\ud83d\\ude00","relay":"é","chain":"bsv","tx":"0x00","spent":[null,{"output":"00","data":"","height":1}],"x":[1.5,{}]}""";

    private Records() {}

    static Stream<byte[]> valueSeeds() {
        return Stream.concat(Stream.of(SMALL.getBytes(UTF_8)),
                Seeds.examples().filter(each -> each.tx().length() < 500).flatMap(each -> Stream.of(
                        SubmissionJson.write(each), SubmissionAvro.write(each),
                        Parts.join(List.of(each.tx(), Parts.bytes(each.chain()))))));
    }

    static Stream<byte[]> readableSeeds() {
        return Seeds.of("generic").filter(each -> Oracle.DEFAULT.judge(each).isAccepted()).map(Records::readable);
    }

    static void checkValue(byte[] input) {
        var parts = new Parts(input);
        String chain = parts.count() > 1 ? new String(parts.get(1).toArray(), UTF_8) : null;
        Oracle.DEFAULT.check(RawValues.read(parts.get(0), new Labels(null, chain, null, null)));
    }

    static Stream<byte[]> fileSeeds() {
        return Stream.of(SMALL + "\r\n\n \t\n" + SMALL, "\uFEFF" + SMALL + "\n[]\n", Seeds.example("bsv.jsonl"))
                .map(text -> text.getBytes(UTF_8));
    }

    /** Each line that is not blank is one entry, whole and under its number, however the reads fall. */
    static void checkFile(byte[] input) {
        var pipe = new ByteArrayInputStream(input) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(length, 1 + input.length % 97));
            }
        };
        List<Entry> entries = new ArrayList<>();
        try {
            SubmissionFiles.read(List.of(SubmissionFiles.STANDARD_INPUT), pipe, entries::addAll);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String[] lines = new String(input, ISO_8859_1).split("\n", -1);
        Oracle.requireEqual(entries.stream().map(entry -> entry.place() + " of " + entry.size()).toList(),
                IntStream.range(0, lines.length).filter(i -> !lines[i].isBlank())
                        .mapToObj(i -> "standard input:" + (i + 1) + " of " + lines[i].length()).toList(),
                "the entries");
        entries.forEach(entry -> Oracle.DEFAULT.check(entry.read()));
    }

    private static byte[] readable(Submission submission) {
        String spent = submission.spent().stream()
                .map(each -> "{\"output\":" + ToJson.of(Decoder.spentOutput(each.output())) + "}")
                .collect(Collectors.joining(","));
        return "{\"chain\":\"generic\",\"network\":\"%s\",\"tx\":%s,\"spent\":[%s]}"
                .formatted(submission.network(), ToJson.of(Decoder.transaction(submission.tx())), spent)
                .getBytes(UTF_8);
    }
}
