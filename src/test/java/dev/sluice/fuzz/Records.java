package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.Chains;
import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.ToJson;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.RawValues;
import dev.sluice.record.files.FileEntry;
import dev.sluice.record.files.Parents;
import dev.sluice.record.files.SubmissionFiles;
import dev.sluice.record.files.TransactionImporter;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.spi.Chain;
import dev.sluice.testing.FormSamples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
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

    static Stream<byte[]> formSeeds() {
        return FormSamples.NAMES.stream().map(name -> FormSamples.text(name).getBytes(UTF_8));
    }

    /** Wallets' files, blocks, tables and dumps. Each name starts with its chain, which the seed's first byte picks. */
    static Stream<byte[]> chainFileSeeds() {
        List<String> chains = Chains.ALL.stream().map(Chain::name).toList();
        List<byte[]> seeds = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/forms/seeds"))) {
            for (Path file : files.sorted().toList()) {
                int chain = chains.indexOf(file.getFileName().toString().split("-", 2)[0]);
                seeds.add(Parts.prefixed(1 + chain, Files.readAllBytes(file)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return seeds.stream();
    }

    static void checkChainFile(byte[] input) {
        if (input.length > 0) {
            checkFile(Arrays.copyOfRange(input, 1, input.length), input[0] & 0xff);
        }
    }

    static void checkFile(byte[] input) {
        checkFile(input, input.length);
    }

    /** The entries are the same however the reads fall, and each gets a verdict. */
    private static void checkFile(byte[] input, int chainChoice) {
        var pipe = new ByteArrayInputStream(input) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(length, 1 + input.length % 97));
            }
        };
        int choice = chainChoice % (Chains.ALL.size() + 1);
        TransactionImporter forms = TransactionImporter.of(choice == 0 ? null : Chains.ALL.get(choice - 1).name(),
                null);
        List<Received> read = readFile(forms, pipe);
        Oracle.requireEqual(read, readFile(forms, new ByteArrayInputStream(input)), "the entries");
        read.forEach(Oracle.DEFAULT::check);
    }

    private static List<Received> readFile(TransactionImporter forms, InputStream in) {
        List<FileEntry> entries = new ArrayList<>();
        try {
            new SubmissionFiles(forms, new Parents()).read(List.of(SubmissionFiles.STANDARD_INPUT), in,
                    entries::addAll);
        } catch (IOException _) {
            // Damaged gzip, of which more or less may have been read.
            return List.of();
        }
        return entries.stream().map(FileEntry::read).toList();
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
